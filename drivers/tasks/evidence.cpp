#include "drivers/tasks/evidence.h"

#include "drivers/tasks/task.h"
#include "solver/algebra/shift.h"
#include "solver/language/parser.h"
#include "solver/language/terms/reader.h"
#include "solver/proof/rings.h"

namespace prescope {

void put_operator(Record& record, const std::string& name, Polynomials coefficients) {
  record.fields["order"] = coefficients.size() - 1;
  record.fields["degree"] = degree_of(coefficients, n_variable);
  record.lists[name] = std::move(coefficients);
}

void put_numbered(Record& record, const std::string& name, std::vector<Polynomials> lists) {
  for (std::size_t i = 0; i < lists.size(); ++i)
    record.lists[name + "/" + std::to_string(i)] = std::move(lists[i]);
}

Json put_certificate(Record& record, const std::string& name, Certificate certificate) {
  Json out = Json::array();
  for (Reduction& part : certificate) {
    record.lists[name + "/" + std::to_string(out.size())] = std::move(part.matrix);
    out.push_back({{"frame", part.frame}, {"basis", part.basis}, {"helpers", part.helpers}});
  }
  return out;
}

Certificate take_certificate(const Record& record, const std::string& name, const Json& texts) {
  using Texts = std::vector<std::string>;
  Certificate out;
  for (const Json& part : texts) {
    out.push_back({part.at("frame").get<std::string>(), part.at("basis").get<Texts>(),
                   part.at("helpers").get<Texts>(),
                   record.list(name + "/" + std::to_string(out.size()))});
  }
  return out;
}

void put_testimony(Record& record, Testimony testimony, const std::string& part) {
  Json& out = part.empty() ? record.fields["evidence"] : record.fields["evidence"][part];
  const std::string prefix = part.empty() ? "" : part + "/";
  out["reductions"] =
      put_certificate(record, prefix + "reduction", std::move(testimony.reductions));
  out["relations"] = testimony.relations.size();
  for (std::size_t i = 0; i < testimony.relations.size(); ++i) {
    record.lists[prefix + "relation/" + std::to_string(i)] =
        std::move(testimony.relations[i].coefficients);
    record.lists[prefix + "remainder/" + std::to_string(i)] =
        std::move(testimony.relations[i].remainder);
  }
  if (testimony.quotient) {
    record.lists[prefix + "quotient"] = std::move(testimony.quotient->annihilator);
    record.lists[prefix + "map"] = std::move(testimony.quotient->map);
  }
  for (const Rational& value : testimony.parameters) out["parameters"].push_back(value.text());
  // All lists of a record have all its variables.
  const std::size_t variables = record.names().size();
  for (auto& [name, list] : record.lists) {
    for (Polynomial& polynomial : list) polynomial = std::move(polynomial).in_variables(variables);
  }
}

Testimony take_testimony(const Record& record, const std::string& part) {
  if (!record.fields.contains("evidence")) throw Uncheckable("stored without a certificate");
  const Json& stored =
      part.empty() ? record.fields["evidence"] : record.fields["evidence"].at(part);
  const std::string prefix = part.empty() ? "" : part + "/";
  Testimony out{
      take_certificate(record, prefix + "reduction", stored.at("reductions")), {}, {}, {}};
  if (record.lists.contains(prefix + "quotient"))
    out.quotient = {record.list(prefix + "quotient"), record.list(prefix + "map")};
  for (std::size_t i = 0; i < stored.at("relations").get<std::size_t>(); ++i) {
    out.relations.push_back({record.list(prefix + "relation/" + std::to_string(i)),
                             record.list(prefix + "remainder/" + std::to_string(i))});
  }
  const Names none;
  for (const Json& text : stored.value("parameters", Json::array())) {
    out.parameters.push_back(
        TermReader(none).linear(parse_expression(text.get<std::string>())).constant);
  }
  if (out.parameters.empty()) return out;
  const auto narrow = [](Polynomials& list) {
    for (Polynomial& polynomial : list)
      polynomial = std::move(polynomial).in_variables(first_parameter);
  };
  for (Reduction& reduction : out.reductions) narrow(reduction.matrix);
  for (ExactRelation& relation : out.relations) {
    narrow(relation.coefficients);
    narrow(relation.remainder);
  }
  return out;
}

void put_checked(Record& record, bool is_exact) {
  record.fields["checked"] = is_exact ? "exact" : "probabilistic";
}

bool claims_exact(const Record& record) { return record.text("checked") == "exact"; }

}  // namespace prescope
