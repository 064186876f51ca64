#include "drivers/tasks/evidence.h"

#include "solver/expressions/parser.h"
#include "solver/terms/summand.h"
#include "solver/verification/rings.h"

namespace prescope {
namespace {

long degree_of(const Polynomials& coefficients) {
  long out = 0;
  for (const Polynomial& c : coefficients) out = std::max(out, c.degree(n_variable));
  return out;
}

}  // namespace

void put_operator(Record& record, const std::string& name, Polynomials coefficients) {
  record.fields["order"] = coefficients.size() - 1;
  record.fields["degree"] = degree_of(coefficients);
  record.lists[name] = std::move(coefficients);
}

const Polynomials& checked_operator(const Record& record, const std::string& name) {
  const Polynomials& out = record.list(name);
  require(
      record.fields.at("order") == out.size() - 1 && record.fields.at("degree") == degree_of(out),
      "the stated order or degree is not that of the operator");
  return out;
}

Statement checked_statement(const Record& record) {
  Statement out = parse_statement(record.text("input"));
  const Names names = record.names();
  require(names_of(out, {names.at(n_variable), names.at(k_variable)}) == names,
          "the input has other variables than the answer");
  return out;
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

}  // namespace prescope
