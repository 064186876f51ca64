// What a user can choose about one problem.
#pragma once

#include "solver/terms/summand.h"

namespace prescope {

struct Options {
  Variables variables;
  bool evidence = true;   // keep what `verify` needs
  bool expanded = false;  // give the certificate as one rational function
};

}  // namespace prescope
