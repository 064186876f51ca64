// How each computer algebra system writes what our results need.
#pragma once

#include "drivers/output/format.h"

namespace prescope {

// A member with {} is a pattern for fmt.
struct Syntax {
  struct Pair {
    std::string_view open, close;
  };

  Format format;
  std::string_view prologue;
  std::string_view q_prologue{};  // defines the q-functions, before each q-sum
  std::string_view start_of_all;  // makes `results` empty
  Pair one, next;                 // around the value of `result`, and of member {} of `results`
  Pair table, list, call;
  std::string_view maps_to;  // between a key and its value
  std::string_view yes, no;
  std::string_view gamma, factorial, pochhammer;
  std::string_view pi, e;     // the constants
  std::string_view reserved;  // capitals that cannot be variables
  // Around the left side of an equation, of F in {0}; derivative {1} of F in {0}; F({0}) = {1}.
  Pair recurrence, differential_equation;
  std::string_view derivative, initial_value;
};

// Nothing for a format that is no such system.
const Syntax* syntax_of(Format format);

// The system's name for a transcendental function or constant of the plain syntax; else empty.
std::string_view transcendental_in(const Syntax& syntax, std::string_view name);

}  // namespace prescope
