// The series pFq or its basic analogue as a sum, and the parameters at which it stops.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solver/language/affine.h"

namespace prescope {

// Stands for the upper bound of a hypergeometric series. No input can have this name.
inline constexpr std::string_view open_bound = "the end of the series";

// The series pFq(upper; lower; argument).
struct Hypergeometric {
  std::vector<Expression> upper, lower;
  Expression argument;
};

// The series as a sum over `index` from 0 on. Its upper bound is left open for `end_series`.
Expression open_series(Hypergeometric series, const std::string& index, std::size_t place);
// The same for the basic series in this base. With r upper and s lower parameters, its term has the
// factor ((-1)^k base^(k (k-1) / 2))^(1 + s - r).
Expression open_q_series(Hypergeometric series, const Expression& base, const std::string& index,
                         std::size_t place);
bool has_open_series(const Expression& expression);

// Each form m stands for a parameter, or a progression of them, whose rising factorials are 0 for
// k > m, provided that m >= 0.
struct Stops {
  std::vector<Affine> upper, lower;
};
// Of a result of `open_series` or `open_q_series`.
Stops stops_of(const Expression& series);
// The least of the stops that hold where the name has the value n.
std::optional<Integer> first_stop(const std::vector<Affine>& stops, const std::string& name,
                                  long n);

}  // namespace prescope
