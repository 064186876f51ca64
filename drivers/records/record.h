// An entry with its answer, whatever the task: small facts as JSON, and named lists of polynomials.
#pragma once

#include <nlohmann/json.hpp>

#include "drivers/records/packed.h"
#include "solver/algebra/polynomial.h"
#include "solver/base/status.h"

namespace prescope {

using Json = nlohmann::ordered_json;

struct Record {
  std::uint64_t position = 0;
  Json fields = Json::object();  // without a status until the entry is answered
  std::map<std::string, Polynomials> lists;
  // Whether the list `telescoper` has only this rank's terms, as in cluster/spread_result.h.
  bool is_spread = false;

  std::string text(const char* key) const { return fields.at(key).get<std::string>(); }
  Status status() const;
  // They need no escaping in any format. A parameter of a q-sum may be a power, such as (q^a).
  Names names() const;
  // Those in which its operators are written: in a q-sum, (q^n) takes the place of an integer n.
  Names coefficient_names() const;
  // Throws if there is no such list.
  const Polynomials& list(const std::string& name) const;
  // The lists `name`/0, `name`/1, ...
  std::vector<Polynomials> numbered(const std::string& name) const;
};

// One line. Bytes that are not UTF-8 become U+FFFD.
std::string dump(const Json& value);

Packed pack(const Record& record);
// Throws UsageError if the arrays do not fit together.
Record unpack(const Packed& packed);
// From the text of a packed entry, of which it mostly reads only the start. Throws if it has none.
std::string id_in(std::string_view text);

// The exit status that an entry calls for.
int exit_status(Status status);

}  // namespace prescope
