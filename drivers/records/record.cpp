#include "drivers/records/record.h"

#include <bit>
#include <cstring>

#include "solver/base/limits.h"
#include "solver/language/parser.h"
#include "solver/language/rewrites/q_terms.h"

namespace prescope {
namespace {

static_assert(std::endian::native == std::endian::little, "limbs are stored as they lie in memory");

template <class Number>
void put(std::string& pool, Number value) {
  const auto bytes = std::bit_cast<std::array<char, sizeof value>>(value);
  pool.append(bytes.data(), bytes.size());
}

void put_polynomial(Packed& out, const Polynomial& polynomial) {
  put(out.pools[lengths_pool], static_cast<std::uint32_t>(polynomial.terms()));
  std::vector<mp_limb_t> limbs;
  Integer size;
  for (std::size_t i = 0; i < polynomial.terms(); ++i) {
    const Exponents term = polynomial.exponents(i);
    for (std::size_t v = 0; v < polynomial.variables(); ++v) {
      put(out.pools[exponents_pool], static_cast<std::uint32_t>(term[v]));
    }
    fmpz_abs(size.get(), polynomial.coefficient(i));
    const auto bytes = static_cast<std::size_t>(size.bits() + 7) / 8;
    put(out.pools[sizes_pool],
        static_cast<std::int32_t>(bytes) * fmpz_sgn(polynomial.coefficient(i)));
    limbs.resize(bytes / sizeof(mp_limb_t) + 1);
    fmpz_get_ui_array(limbs.data(), static_cast<long>(limbs.size()), size.get());
    out.pools[digits_pool].append(reinterpret_cast<const char*>(limbs.data()), bytes);
  }
}

// A pool that grows is copied, and may be most of the memory in use.
void reserve_pools(Packed& out, const Record& record) {
  std::size_t terms = 0, exponents = 0, digits = 0;
  for (const auto& [name, polynomials] : record.lists) {
    for (const Polynomial& polynomial : polynomials) {
      terms += polynomial.terms();
      exponents += polynomial.terms() * polynomial.variables();
      for (std::size_t i = 0; i < polynomial.terms(); ++i) {
        digits += (fmpz_bits(polynomial.coefficient(i)) + 7) / 8;
      }
    }
  }
  out.pools[exponents_pool].reserve(exponents * sizeof(std::uint32_t));
  out.pools[sizes_pool].reserve(terms * sizeof(std::int32_t));
  out.pools[digits_pool].reserve(digits);
}

class Unpacker {
 public:
  explicit Unpacker(const Packed& packed) {
    for (std::size_t i = lengths_pool; i < pool_count; ++i) rest_[i] = packed.pools[i];
  }

  Polynomial polynomial(std::size_t variables) {
    Polynomial out(variables);
    Exponents term{};
    for (auto count = number<std::uint32_t>(lengths_pool); count > 0; --count) {
      for (std::size_t v = 0; v < variables; ++v) {
        limits::degree.check(term[v] = number<std::uint32_t>(exponents_pool));
      }
      out.append(integer(), term);
    }
    if (!out.is_sorted()) throw std::runtime_error("the terms of a polynomial are out of order");
    return out;
  }

  bool is_finished() const { return std::ranges::all_of(rest_, &std::string_view::empty); }

 private:
  std::string_view take(Pool pool, std::size_t bytes) {
    if (rest_[pool].size() < bytes) throw std::runtime_error("its polynomials end early");
    const std::string_view out = rest_[pool].substr(0, bytes);
    rest_[pool].remove_prefix(bytes);
    return out;
  }

  template <class Number>
  Number number(Pool pool) {
    Number out{};
    std::memcpy(&out, take(pool, sizeof out).data(), sizeof out);
    return out;
  }

  Integer integer() {
    const long size = number<std::int32_t>(sizes_pool);
    const std::string_view bytes = take(digits_pool, static_cast<std::size_t>(std::labs(size)));
    limbs_.assign(bytes.size() / sizeof(mp_limb_t) + 1, 0);
    std::memcpy(limbs_.data(), bytes.data(), bytes.size());
    Integer out;
    fmpz_set_ui_array(out.get(), limbs_.data(), static_cast<long>(limbs_.size()));
    if (size < 0) fmpz_neg(out.get(), out.get());
    return out;
  }

  std::array<std::string_view, pool_count> rest_;
  std::vector<mp_limb_t> limbs_;
};

Summary summary_of(const Record& record) {
  const Json& fields = record.fields;
  return {record.position, fields.value("seconds", 0.0),
          fields.contains("status") ? static_cast<std::int32_t>(record.status()) : Summary::pending,
          fields.value("order", -1), fields.value("degree", -1)};
}

Record unpack_or_throw(const Packed& packed) {
  constexpr int deepest = 16;  // copying and printing JSON recurse
  const auto shallow = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > deepest) throw std::runtime_error("its text is nested too deeply");
    return true;
  };
  Record out{packed.summary.position, Json::parse(packed.pools[text_pool], shallow), {}};
  for (const char* key : {"id", "input"}) out.text(key);
  Unpacker unpacker(packed);
  if (out.fields.contains("lists")) {
    const std::size_t variables = out.names().size();
    if (variables < first_parameter || variables > most_variables) {
      throw std::runtime_error("it has a wrong number of variables");
    }
    for (const Json& list : out.fields["lists"]) {
      const auto name = list.at(0).get<std::string>();
      if (out.lists.contains(name)) throw std::runtime_error("it has two lists of one name");
      Polynomials& polynomials = out.lists[name];
      for (auto count = list.at(1).get<std::size_t>(); count > 0; --count) {
        polynomials.push_back(unpacker.polynomial(variables));
      }
    }
    out.fields.erase("lists");
  }
  if (!unpacker.is_finished()) throw std::runtime_error("it has more numbers than it lists");
  if (summary_of(out) != packed.summary) throw std::runtime_error("its row and its text disagree");
  return out;
}

bool is_proper(const std::string& name) { return is_name(name) || is_name_of_power(name); }

}  // namespace

Status Record::status() const {
  const std::optional<Status> status = status_named(text("status"));
  if (!status) throw std::runtime_error("its status is unknown");
  return *status;
}

Names Record::names() const {
  auto out = fields.at("variables").get<Names>();
  if (!std::ranges::all_of(out, is_proper))
    throw std::runtime_error("a variable has no proper name");
  return out;
}

Names Record::coefficient_names() const {
  Names out = names();
  if (!fields.contains("base")) return out;
  const Names integers = fields.value("integers", Names());
  for (std::size_t v = 0; v < out.size(); ++v) {
    if (v != n_variable && std::ranges::count(integers, out[v]) == 0) continue;
    out[v] = "(" + text("base") + "^" + out[v] + ")";
    if (!is_proper(out[v])) throw std::runtime_error("its base has no proper name");
  }
  return out;
}

const Polynomials& Record::list(const std::string& name) const {
  const auto found = lists.find(name);
  if (found == lists.end()) throw std::runtime_error("the list '" + name + "' is missing");
  return found->second;
}

std::vector<Polynomials> Record::numbered(const std::string& name) const {
  std::vector<Polynomials> out;
  while (true) {
    const auto found = lists.find(name + "/" + std::to_string(out.size()));
    if (found == lists.end()) return out;
    out.push_back(found->second);
  }
}

std::string dump(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Packed pack(const Record& record) {
  Packed out{summary_of(record), {}};
  reserve_pools(out, record);
  Json lists;
  for (const auto& [name, polynomials] : record.lists) {
    lists.push_back(Json::array({name, polynomials.size()}));
    for (const Polynomial& polynomial : polynomials) put_polynomial(out, polynomial);
  }
  // The last key is added to the text, as a copy of the fields costs more than all the rest.
  std::string& text = out.pools[text_pool] = dump(record.fields);
  if (!lists.empty()) text.insert(text.size() - 1, R"(,"lists":)" + dump(lists));
  return out;
}

Record unpack(const Packed& packed) {
  try {
    return unpack_or_throw(packed);
  } catch (const std::exception& error) {
    throw UsageError(
        fmt::format("entry {} is damaged: {}", packed.summary.position + 1, error.what()));
  }
}

// Inside a string, these quotes would be escaped.
std::string id_in(std::string_view text) {
  const std::size_t end = text.starts_with(R"({"id":")") ? text.find(R"(","input":)") : text.npos;
  const Json fields =
      end == text.npos ? Json::parse(text) : Json::parse(std::string(text.substr(0, end)) + "\"}");
  return fields.at("id").get<std::string>();
}

int exit_status(Status status) {
  switch (status) {
    case Status::disproved:
      return 1;
    case Status::invalid:
      return 2;
    case Status::unsupported:
    case Status::limit:
    case Status::failed:
      return 3;
    default:
      return 0;
  }
}

}  // namespace prescope
