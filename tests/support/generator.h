// Random terms and sums, as text.
#pragma once

#include <fmt/core.h>

#include "kernels/random.h"

namespace prescope::testing {

class Generator {
 public:
  explicit Generator(std::uint64_t seed) : random_(seed) {}

  long between(long low, long high) {
    return low + static_cast<long>(random_.below(static_cast<std::uint64_t>(high - low + 1)));
  }
  template <class Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[random_.below(values.size())];
  }

  std::string form() {
    const long n = one_of<long>({-1, 0, 0, 1, 1, 1, 2});
    const long k = one_of<long>({-2, -1, -1, 0, 1, 1, 1, 2});
    return fmt::format("({}*n+{}*k+{})", n, k, between(-3, 3));
  }

  std::string factor() {
    std::string a = form();
    const std::string b = form();
    switch (between(0, 11)) {
      case 0:
        return "1/factorial" + a;
      case 1:
        return "factorial" + a;
      case 2:
        return "1/" + a;
      case 3:
        return a;
      case 4:
        return fmt::format("pochhammer({},{})", a, b);
      case 5:
        return fmt::format("({})^{}", one_of({"-1", "2", "-1/2"}), a);
      case 6:
        return fmt::format("binomial({}+1/2,{})", a, b);
      case 7:
        return fmt::format("1/binomial({},{})", a, b);
      default:
        return fmt::format("binomial({},{})", a, b);
    }
  }

  std::string term() {
    std::string out = factor();
    if (between(0, 3) > 0) out += "*" + factor();
    if (between(0, 7) == 0) out += "+" + factor();
    return out;
  }

  std::string bound(long least_slope, long greatest_slope) {
    const long slope = between(least_slope, greatest_slope);
    const std::string line = fmt::format("({}*n+{})", slope, between(-2, 3));
    const char* rounding = one_of({"floor", "ceil"});
    return between(0, 3) > 0 ? line : fmt::format("{}({}/{})", rounding, line, between(2, 3));
  }

  struct Sum {
    std::string term, low, high;
    std::string text() const { return fmt::format("sum({},k,{},{})", term, low, high); }
  };
  Sum sum() { return {term(), between(0, 3) > 0 ? bound(0, 0) : bound(-1, 1), bound(0, 2)}; }

 private:
  Random random_;
};

}  // namespace prescope::testing
