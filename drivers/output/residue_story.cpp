#include "drivers/output/residue_story.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "drivers/output/conditions.h"
#include "drivers/output/excerpts.h"
#include "drivers/output/formulas.h"

namespace prescope {
namespace {

std::string function_line(const Json& text) {
  return or_summary("    " + printable(text.get<std::string>()) + "\n", "a long rational function");
}

void write_poles(const Json& fields, const Names& names, std::ostream& out) {
  for (const Json& pole : fields.at("residues")) {
    out << fmt::format("At each root {} of\n{}there is a pole of order {}, with the residue\n{}",
                       names[k_variable], function_line(pole.at("pole")),
                       pole.at("multiplicity").get<long>(), function_line(pole.at("residue")));
    if (pole["residue"] != "0" && fields["residues"].size() > 1)
      out << "whose minimal annihilator is\n" << operator_excerpt(pole.at("annihilator"), names);
  }
}

void write_generated_module(const Json& module, const Names& names, std::ostream& out) {
  out << fmt::format(
      "\nModulo derivatives in {}, f generates a module N of dimension {}, with the basis\n",
      names[k_variable], module.at("basis").size());
  for (const Json& element : module["basis"]) out << function_line(element);
  out << "D acts on it by the matrix\n" << matrix_text(module.at("derivative"));
  const Json& maps = module.at("endomorphisms");
  out << fmt::format("The endomorphisms that permute or add up residues have dimension {}{}\n",
                     maps.size(), maps.size() > 1 ? ". Beside the identity:" : ".");
  for (std::size_t i = 1; i < maps.size(); ++i)
    out << (i > 1 ? "and\n" : "") << matrix_text(maps[i]);
  if (module.contains("cut_off"))
    out << "A limit on size cut the search off, and there may be more.\n";
  if (module.at("summands").size() == 1) return;
  for (const Json& summand : module["summands"]) {
    out << fmt::format("N has a summand of dimension {}. The share of f in it is\n",
                       summand.at("rows").size())
        << function_line(summand.at("share")) << "with the telescoper\n"
        << operator_excerpt(summand.at("telescoper"), names);
    if (summand.value("vanishes", false))
      out << "Its residues above the real axis cancel, so its integral is 0.\n";
  }
}

void write_real_line(const Record& record, std::ostream& out) {
  const Json& integral = record.fields["integral"];
  if (integral.contains("message")) {
    out << "\nThe integral has no annihilator here: " << text_at(integral, "message") << ".\n";
  } else if (integral.at("order") == 0) {
    out << "\nThe integral over the real line is 0.\n";
  } else if (integral["order"] == record.fields.at("order")) {
    out << "\nOnly 0 in N has the integral 0, so the telescoper is the integral's minimal "
           "annihilator.\n";
  } else {
    out << "\nThe elements of N with the integral 0 form a submodule with the rows\n"
        << matrix_text(integral.at("zero"))
        << "So the telescoper overshoots. The integral has the minimal annihilator\n"
        << operator_excerpt(record.list("annihilator"), record.names(), derivative_power);
  }
}

}  // namespace

void write_integral_story(const Record& record, const Statement& statement, std::ostream& out) {
  const Names names = record.names();
  const Json& fields = record.fields;
  write_poles(fields, names, out);
  if (fields.at("integrable") == true) {
    out << "No residue is left, so the integrand is the derivative in " << names[k_variable]
        << " of\n"
        << function_line(fields.at("antiderivative"));
  } else {
    out << fmt::format(
               "\nThe integrand f is not integrable. With D the derivative in {}, the least common "
               "left multiple\nof the residues' annihilators is its minimal telescoper, of order "
               "{}:\n",
               names[n_variable], fields.at("order").get<long>())
        << operator_excerpt(record.list("telescoper"), names, derivative_power);
    write_generated_module(fields.at("module"), names, out);
  }
  if (fields.contains("integral")) write_real_line(record, out);
  write_conditions(out, record, statement);
}

void write_discrete_residues(const Record& record, std::ostream& out) {
  const std::string k = record.names()[k_variable];
  for (const Json& orbit : record.fields.at("residues")) {
    out << fmt::format("An orbit of poles: the roots of P({}+s) for s = {}, where P is\n", k,
                       fmt::join(orbit.at("shifts").get<std::vector<long>>(), ", "))
        << function_line(orbit.at("pole"));
    for (std::size_t j = 0; j < orbit.at("residues").size(); ++j) {
      out << fmt::format("Its discrete residue of multiplicity {}, at a root {} of P, is\n", j + 1,
                         k)
          << function_line(orbit["residues"][j]);
    }
  }
  if (record.fields.at("summable") == true) {
    out << "No discrete residue is left, so the summand is the difference in " << k << " of\n"
        << function_line(record.fields.at("antidifference")) << '\n';
  } else {
    out << "A discrete residue is not 0, so the summand is not summable.\n\n";
  }
}

}  // namespace prescope
