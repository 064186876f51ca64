// The structure that `explain` found, in words and formulas.
#include <fmt/ranges.h>

#include <set>
#include <sstream>

#include "drivers/output/conditions.h"
#include "drivers/output/describe.h"
#include "drivers/output/excerpts.h"
#include "drivers/output/formulas.h"
#include "drivers/output/residue_story.h"
#include "solver/language/terms/term.h"

namespace prescope {
namespace {

void write_reduction(const Json& reduction, const std::string& k, std::ostream& out) {
  out << fmt::format(
      "Kernel and shell: H = shell*H0, where H0({0}+1)/H0({0}) = u/v is shift-reduced.\n"
      "    u = {1}\n    v = {2}\n    shell = {3}\n",
      k, text_at(reduction, "u"), text_at(reduction, "v"), text_at(reduction, "shell"));
  std::string form;
  for (std::size_t j = 0; j < reduction.at("elements").size(); ++j) {
    const auto factor = reduction.at("residual").at(j).get<std::string>();
    if (factor == "0") continue;
    const std::string part = product_text(factor, reduction["elements"][j].get<std::string>());
    const bool negative = part.starts_with('-');
    form += (negative       ? "  - "
             : form.empty() ? "    "
                            : "  + ") +
            printable(part.substr(negative ? 1 : 0)) + "\n";
  }
  if (form.empty()) {
    out << "The residual form is 0: H is summable.\n";
  } else {
    out << "Residual form: modulo differences, H is H0 times\n"
        << or_summary(form, "a long rational function");
  }
}

void write_prescoper(const Record& record, std::ostream& out) {
  const Names names = record.names();
  const Json& poles = record.fields.at("reduction").at("poles");
  const auto write = [&](const Polynomials& coefficients) {
    out << operator_excerpt(coefficients, names, shift_power);
  };
  if (poles.empty())
    out << "\nNo pole remains, so H lies in the kernel submodule N and its prescoper is 1.\n";
  for (std::size_t i = 0; i < poles.size(); ++i) {
    const Polynomials& part = record.list("prescoper_part/" + std::to_string(i));
    out << fmt::format("\nThe poles in the class of {} have the minimal prescoper, of order {},\n",
                       printable(poles[i].get<std::string>()), part.size() - 1);
    write(part);
  }
  if (poles.size() > 1) {
    out << fmt::format(
        "Their least common left multiple, of order {}, is the minimal prescoper of H:\n",
        record.list("prescoper").size() - 1);
    write(record.list("prescoper"));
  }
}

void write_kernel(const Json& fields, const std::string& n, const std::string& k,
                  std::ostream& out) {
  const Json& kernel = fields.at("kernel");
  const auto degrees = fields.at("reduction").at("complement").get<std::vector<long>>();
  if (degrees.empty()) {
    out << "\nW_K and N are 0.\n";
    return;
  }
  out << fmt::format(
             "\nW_K is spanned by {0}^j for j = {1}. So N has dimension {2}, with the basis "
             "{0}^j*H0/v.\n"
             "The shift in {3} acts on it by the matrix\n",
             k, fmt::join(degrees, ", "), degrees.size(), n)
      << matrix_text(kernel.at("shift"));
  const std::size_t count = kernel.at("endomorphisms").size();
  out << fmt::format(
      "\nThe endomorphisms of N that were found have dimension {} over the constants.\n", count);
  if (kernel.at("searched_growth").is_null()) {
    out << "A limit on size cut the search off: only symmetries were tried, and there may be "
           "more.\n";
  } else if (degrees.size() > 1) {
    out << fmt::format("They span all whose entries grow at most like {}^{}.\n", n,
                       kernel["searched_growth"].get<long>());
  }
  std::set<Json> shown;
  for (const Json& symmetry : kernel.at("symmetries")) {
    out << fmt::format("The symmetry {} -> {} acts by{}\n", k, text_at(symmetry, "image"),
                       symmetry.at("exact") == true ? "" : " a constant multiple of")
        << matrix_text(symmetry.at("matrix"));
    shown.insert(symmetry["matrix"]);
  }
  for (std::size_t i = 1; i < count; ++i) {
    const Json& map = kernel["endomorphisms"][i];
    if (!shown.contains(map)) out << "One that is no change of the index:\n" << matrix_text(map);
  }
  if (kernel.at("components").size() == 1) return;
  for (const Json& rows : kernel["components"]) {
    out << fmt::format("N has a summand of dimension {}, with the rows\n", rows.size())
        << matrix_text(rows);
  }
}

void write_sum(const Json& fields, const std::string& n, const std::string& k, std::ostream& out) {
  const Json& sum = fields["sum"];
  if (sum.contains("message")) {
    out << "The sum has no zero-sum submodule here: " << text_at(sum, "message") << ".\n";
    return;
  }
  const Json& rows = fields.at("kernel").at("zero_sum");
  const bool largest = sum.at("largest") == "proved";
  if (rows.empty()) {
    out << (largest
                ? "Only 0 in N has the sum 0 for all large " + n + ".\n"
                : "No element of N but 0 was found to have the sum 0 for all large " + n + ".\n");
  } else {
    out << fmt::format(
               "The elements of N with the sum 0 for all large {} {} a submodule Z of dimension "
               "{},\nwith the rows\n",
               n, largest ? "form" : "include", rows.size())
        << matrix_text(rows);
  }
  if (sum.contains("antisymmetry")) {
    out << fmt::format("Antisymmetry under {} -> {} explains a part of dimension {}.\n", k,
                       text_at(sum["antisymmetry"], "image"),
                       sum["antisymmetry"].at("dimension").get<long>());
  }
  if (sum.contains("nicole")) {
    out << fmt::format(
        "Nicole's lemma explains the sum 0 of p({0})*H0/v for each polynomial p of degree up to "
        "{1}:\n"
        "its terms are the residues of this rational function of {0}, of degree -2 or less:\n    "
        "p({0})*({2})\n",
        k, text_at(sum["nicole"], "degree"), text_at(sum["nicole"], "function"));
  }
  if (sum.contains("vanishing")) {
    const Json& found = sum["vanishing"];
    out << fmt::format(
        "The sum is 0 for {5}, by Nicole's lemma: its term at {0} is the residue at {1} = {2}{0}\n"
        "of this summable rational function of {1}, whose degree {3} is -2 or less:\n    {4}\n",
        k, text_at(found, "variable"), found.at("direction") == 1 ? "" : "-",
        text_at(found, "degree"), text_at(found, "function"),
        found.contains("from") ? fmt::format("{} >= {}", n, found["from"].get<long>())
                               : "all large " + n);
  } else if (sum.at("order") == fields.at("order")) {
    out << "No operator of lower order takes H into Z, so N gives no shorter recurrence than the "
           "telescoper.\n";
  } else {
    out << fmt::format(
        "An operator of order {} takes H into Z and so annihilates the sum for all large {}:\nthe "
        "telescoper overshoots.\n",
        sum["order"].get<long>(), n);
  }
}

}  // namespace

void describe_structure(const Record& record, const Statement& statement, std::ostream& out) {
  const Names names = record.names();
  const Json& fields = record.fields;
  if (fields.contains("integrable")) return write_integral_story(record, statement, out);
  if (fields.contains("summable")) write_discrete_residues(record, out);
  if (record.status() != Status::solved) return;
  write_reduction(fields.at("reduction"), names[k_variable], out);
  write_prescoper(record, out);
  write_kernel(fields, names[n_variable], names[k_variable], out);
  const auto order = fields.at("order").get<std::size_t>();
  const std::size_t before = record.list("prescoper").size() - 1;
  out << fmt::format(
      "\nThe minimal telescoper has order {}: {} for the prescoper, and {} more inside N.\n", order,
      before, order - before);
  if (fields.contains("sum")) write_sum(fields, names[n_variable], names[k_variable], out);
  write_conditions(out, record, statement);
}

}  // namespace prescope
