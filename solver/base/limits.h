// Sizes past which an input is refused before any large work. docs/expressions.md lists them.
#pragma once

#include <fmt/core.h>

#include "kernels/integer.h"
#include "solver/base/status.h"

namespace prescope::limits {

struct Limit {
  long most;
  const char* what;

  [[noreturn]] void refuse() const {
    throw Verdict(Status::limit, fmt::format("{} is past the limit of {}", what, most));
  }
  template <class Size>
  void check(Size size) const {
    if (size > static_cast<Size>(most)) refuse();
  }
  // The value as a word, if its size is within the limit.
  long bounded(const Integer& value) const {
    if (!value.is_small()) refuse();
    check(std::labs(value.small()));
    return value.small();
  }
};

inline constexpr Limit input{1'000'000, "the length of the input in bytes"};
inline constexpr Limit nesting{200, "the depth of nesting"};
inline constexpr Limit parameters{30, "the number of parameters"};
inline constexpr Limit bits{4'000'000, "the size of a number in bits"};
inline constexpr Limit exponent{1000, "the exponent of a factor"};
inline constexpr Limit base_exponent{1'000'000, "the exponent of the base of a q-term"};
inline constexpr Limit slope{1000, "the multiple of a variable in an argument or exponent"};
inline constexpr Limit distance{10'000, "the distance between two shifts of one factor"};
inline constexpr Limit summands{1000, "the number of unlike terms"};
inline constexpr Limit expansion{20'000'000, "the work of expanding a polynomial"};
inline constexpr Limit dimension{1000, "the dimension of the module"};
inline constexpr Limit poles{32, "the number of poles of an integral over the real line"};
inline constexpr Limit period{1000, "the period of the bounds in the variable"};
inline constexpr Limit start{5000, "the point from which the sum is regular"};
inline constexpr Limit terms{20'000'000, "the number of terms to add up directly"};
inline constexpr Limit indices{6, "the number of indices in one product of sums"};
inline constexpr Limit cells{3000, "the number of polytopes"};
inline constexpr Limit form{1'000'000'000, "a number in an inequality"};
inline constexpr Limit generators{200, "the number of products of sequences"};
inline constexpr Limit moment_degree{60, "the degree of a moment"};
inline constexpr Limit moment_shift{30, "the shift in a relation among moments"};
inline constexpr Limit unknowns{20'000, "the number of unknowns in the elimination"};
inline constexpr Limit elimination{600'000'000, "the work of learning the elimination"};
inline constexpr Limit series_variables{16, "the number of variables of a series"};
inline constexpr Limit position{100'000, "the exponent of a variable of a series"};
inline constexpr Limit pole_order{6, "the order of a pole in a relation among constant terms"};
inline constexpr Limit orbits{200'000, "the number of constant terms in the elimination"};
inline constexpr Limit generations{2000, "the degree of a constant term in the elimination"};
inline constexpr Limit period_elimination{400'000'000'000, "the work of learning the elimination"};
inline constexpr Limit combination{400, "the degree in the reduction of a series or an integral"};
inline constexpr Limit limit_order{24, "the order of the telescoper of a series or an integral"};
inline constexpr Limit digits{1'000'000, "the number of digits"};
inline constexpr Limit degree{200'000, "the degree of the answer"};

}  // namespace prescope::limits
