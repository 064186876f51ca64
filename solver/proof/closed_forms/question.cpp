#include "solver/proof/closed_forms/question.h"

namespace prescope {

Survey& ClosedFormQuestion::survey() {
  return survey_ ? *survey_ : survey_.emplace(least_->annihilator.coefficients);
}

bool ClosedFormQuestion::propose(const std::string& text) {
  std::optional<ClosedForm> found =
      statement_->base
          ? proved_q_closed_form(text, read_, *statement_->base, least_->annihilator, *argument_)
          : proved_closed_form(text, least_->annihilator, *argument_);
  if (found && (!best_ || found->valid_from < best_->valid_from)) best_ = std::move(found);
  return !best_ || (best_->valid_from > 0 && !argument_->at(best_->valid_from - 1).gap);
}

void ClosedFormQuestion::deny_hypergeometric_sum() {
  is_no_sum_ = !statement_->base && !least_->searched && survey().lacks_hypergeometric_basis();
}

}  // namespace prescope
