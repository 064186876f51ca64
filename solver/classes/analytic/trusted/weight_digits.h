// Encloses the sum of a convergent series whose term has a weight.
//
// The first terms are added by binary splitting. The state obeys X(k + 1) = (M + E(k)) X(k) with a
// small E. If |M^j| <= C t^j for all j, then |X(K + j)| is at most C |X(K)| times the product of
// the t + C |E(k)|. With t < 1, that bounds the rest. With t = 1, differences are first subtracted
// from the far terms, until what is left falls like a high power of k.
#pragma once

#include <optional>

#include "solver/classes/analytic/trusted/weight.h"
#include "solver/proof/ball.h"

namespace prescope::analytic {

// As `tail_enclosure`, with the weight as a further factor. That is regular from `first` on.
Ball weighted_enclosure(const Term& term, const Weight& weight, long first,
                        const std::optional<Ball>& base, long precision);

}  // namespace prescope::analytic
