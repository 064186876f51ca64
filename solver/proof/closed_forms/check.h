// The proof that a formula without sums has the values of a sequence: the annihilator takes it to 0
// as an identity, and it has the same first values. The proof starts from the text of the formula,
// so it trusts neither the search for it nor the way in which it was written.
#pragma once

#include "solver/proof/argument.h"

namespace prescope {

struct ClosedForm {
  std::string text;
  long valid_from = 0;  // the least n >= 0 from which it has the values of the sequence
};

// Nothing if the proof fails.
std::optional<ClosedForm> proved_closed_form(const std::string& text,
                                             const Annihilator& annihilator, Argument& argument);
// The same for a product of q-terms, which the class of the sequence reads.
std::optional<ClosedForm> proved_q_closed_form(const std::string& text, SequenceReader read,
                                               const QBase& base, const Annihilator& annihilator,
                                               Argument& argument);

}  // namespace prescope
