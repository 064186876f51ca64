// The module that a hypergeometric term generates modulo summable terms. Its basis is that of the
// kernel submodule N, then a block for each orbit of poles, so its shift matrix is block
// triangular.
// Source: Chen et al., arXiv:2502.03757, Section 3.
#pragma once

#include "solver/classes/hypergeometric/reduction/residual.h"
#include "solver/engine/modules/module.h"

namespace prescope {

class TermModule {
 public:
  // Throws a no-telescoper Verdict, by Abramov's criterion, if the module is infinite.
  TermModule(Univariate& algebra, const Term& term, const Names& names,
             const Stretches& stretches = {});
  TermModule(const TermModule&) = delete;
  TermModule& operator=(const TermModule&) = delete;
  ~TermModule() = default;

  const Module& module() const { return module_; }

  const Kernel& kernel() const { return kernel_; }
  const Term& frame() const { return frame_; }  // G
  // The first basis elements, which span N, are G times these powers of k.
  const std::vector<std::size_t>& kernel_degrees() const { return reducer_.complement_degrees(); }
  // Of function * G, which must lie in N.
  Values kernel_coordinates(const Factored& function);

  // The orbits of poles that the shift in n permutes, as one block of the module.
  struct PoleClass {
    std::vector<std::size_t> indices;  // for each orbit in turn, from the highest pole order down
    std::size_t period = 0;            // the number of orbits
    Factored member;
    bool is_one_linear_pole = false;  // the term has a pole in the first orbit alone, of degree 1
  };
  std::vector<PoleClass> classes();

  // The reduction in full. With b the basis times G, and e the helpers times G,
  //   term  = start . b    + Delta_k(antidifferences[0] . e),
  //   S b_i = shift[i] . b + Delta_k(antidifferences[i + 1] . e).
  struct Identities {
    Term frame;  // G
    std::vector<Factored> basis, helpers;
    std::vector<Values> antidifferences;
  };
  Identities identities();

 private:
  // The polar parts at one site up to one multiplicity M, with the basis t^i / Q^M.
  using Blocks = std::map<Site, long>;

  void trim(Fractions& function);
  std::vector<ResidualForm> kernel_submodule(const SiteProduct& quotient);
  std::vector<ResidualForm> pole_classes(const SiteProduct& quotient, const Fractions& start);
  Values coordinates(const Fractions& function, const std::vector<std::size_t>& degrees,
                     const Blocks& blocks);
  std::vector<Factored> elements(const std::vector<std::size_t>& degrees, const Blocks& blocks);

  Univariate* algebra_;
  Kernel kernel_;
  Term frame_;
  Orbits orbits_;
  FractionAlgebra fractions_;
  Reducer reducer_;
  Blocks blocks_;
  std::vector<ResidualForm> rows_;  // of the term, then of each S b_i
  Module module_;
};

}  // namespace prescope
