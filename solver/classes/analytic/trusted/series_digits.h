// Encloses the sum of a convergent hypergeometric series.
//
// A series that converges geometrically is summed by binary splitting. If the quotient of its terms
// tends to 1 or -1, differences are subtracted from the far terms until what is left falls like a
// high power of k. Both bound the rest by an inequality between polynomials that is checked.
#pragma once

#include <optional>

#include "solver/language/terms/term.h"
#include "solver/proof/ball.h"

namespace prescope::analytic {

// The sum of term * base^k over k >= first >= 0. The term is free of n and the parameters,
// and finite there. With a base, the series must converge geometrically.
Ball tail_enclosure(const Term& term, long first, const std::optional<Ball>& base, long precision);

}  // namespace prescope::analytic
