// What the witness is told when it is asked for closed forms, and how it answers.
#pragma once

#include "solver/language/expression.h"
#include "solver/proof/closed_forms/check.h"
#include "solver/proof/closed_forms/survey.h"
#include "solver/proof/least_order.h"

namespace prescope {

class ClosedFormQuestion {
 public:
  // The first three must outlive it. Only a q-sum needs the reader of its class.
  ClosedFormQuestion(const Statement& statement, const LeastOrder& least, Argument& argument,
                     SequenceReader read = nullptr)
      : read_(read), statement_(&statement), least_(&least), argument_(&argument) {}

  // A closed form should prefer its functions.
  const Statement& statement() const { return *statement_; }
  const LeastOrder& least() const { return *least_; }
  // Of the annihilator.
  Survey& survey();

  // Tries to prove the formula, and tells whether a further one could hold from an earlier n.
  bool propose(const std::string& text);
  // Tries to prove that no sum of hypergeometric terms is equal to the sequence.
  void deny_hypergeometric_sum();

  // Of the formulas that were proved, the first with the least start.
  const std::optional<ClosedForm>& closed_form() const { return best_; }
  bool is_no_hypergeometric_sum() const { return is_no_sum_; }

 private:
  SequenceReader read_;
  const Statement* statement_;
  const LeastOrder* least_;
  Argument* argument_;
  std::optional<Survey> survey_;
  std::optional<ClosedForm> best_;
  bool is_no_sum_ = false;
};

}  // namespace prescope
