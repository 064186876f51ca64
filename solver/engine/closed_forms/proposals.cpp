#include "solver/engine/closed_forms/proposals.h"

#include <algorithm>
#include <set>

#include "solver/engine/closed_forms/basis.h"
#include "solver/engine/closed_forms/first_order.h"
#include "solver/engine/closed_forms/fit.h"
#include "solver/engine/closed_forms/q_product.h"
#include "solver/engine/closed_forms/writer.h"

namespace prescope {
namespace {

void note_functions(const Expression& expression, ProductStyle& style) {
  style.has_binomials |= expression.kind == Kind::binomial;
  style.has_factorials |= expression.kind == Kind::factorial;
  style.has_gammas |= expression.kind == Kind::gamma;
  style.has_risings |= expression.kind == Kind::pochhammer;
  for (const Expression& part : expression.arguments) note_functions(part, style);
}

std::vector<FormPart> parts_of_solution(ClosedFormQuestion& question, Context& context) {
  const Solution& solution = question.least().solution;
  if (question.least().annihilator.order() == 1) {
    const std::optional<FormPart> product = first_order_part(solution);
    return product ? std::vector{*product} : std::vector<FormPart>();
  }
  const std::vector<SequenceFamily> families = families_of_basis(question.survey());
  return families.empty() ? std::vector<FormPart>() : fitted_parts(solution, families, context);
}

// The shortest text comes first, and those with plain arguments last.
void propose_texts(const std::vector<FormPart>& parts, ClosedFormQuestion& question,
                   const Names& names) {
  ProductStyle style;
  note_functions(question.statement().left, style);
  const bool has_classes = std::ranges::max(parts, {}, &FormPart::period).period > 1;
  std::set<std::string> proposed;
  for (const bool shifts : {true, false}) {
    style.shifts_arguments = shifts;
    std::vector<std::string> texts;
    for (const bool floors : {false, true}) {
      style.prefers_floors = floors;
      if (has_classes || !floors)
        texts.push_back(closed_form_text(parts, question.least().constant, style, names));
    }
    std::ranges::stable_sort(texts, {}, &std::string::size);
    for (const std::string& text : texts) {
      if (proposed.insert(text).second && !question.propose(text)) return;
    }
  }
}

}  // namespace

void propose_closed_forms(ClosedFormQuestion& question, const Names& names, Context& context) {
  if (question.least().annihilator.order() == 0) {
    question.propose("0");
    return;
  }
  try {
    if (const std::optional<QBase>& base = question.statement().base) {
      if (question.least().annihilator.order() == 1) propose_q_product(question, *base, names);
      return;
    }
    question.deny_hypergeometric_sum();
    const std::vector<FormPart> parts = parts_of_solution(question, context);
    if (!parts.empty()) propose_texts(parts, question, names);
  } catch (const Verdict&) {
    // A closed form past some limit is left out, and the recurrence stands without it.
  }
}

}  // namespace prescope
