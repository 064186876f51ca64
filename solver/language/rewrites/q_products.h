// Writes products over an index whose factors hold powers such as q^j with q-Pochhammer symbols.
//
// Let A(j) and B(j) be geometric in j, or free of it. Over m values of j from l on, the product of
// A(j) + B(j) is that of A(j) times qpochhammer(-B(l)/A(l), r, m), with r the ratio of B/A.
#pragma once

#include <set>
#include <string>

#include "solver/language/expression.h"

namespace prescope {

// Rewrites each product that is made of such factors, and says whether there was one. `running` has
// the integer variables and the indices, which may stand only in the exponents of a factor.
bool write_out_q_products(Statement& statement, const std::set<std::string>& running);

}  // namespace prescope
