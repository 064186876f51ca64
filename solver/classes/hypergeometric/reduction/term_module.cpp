#include "solver/classes/hypergeometric/reduction/term_module.h"

#include <algorithm>
#include <numeric>

#include "solver/base/limits.h"

namespace prescope {

TermModule::TermModule(Univariate& algebra, const Term& term, const Names& names,
                       const Stretches& stretches)
    : algebra_(&algebra),
      kernel_(kernel_and_shell(term, stretches)),
      frame_(term),
      orbits_(algebra, stretches),
      fractions_(algebra, orbits_),
      reducer_(algebra, orbits_, kernel_) {
  frame_.rational = (kernel_.shell * kernel_.v).power(-1);
  rows_.push_back(
      reducer_.residual_form(fractions_.expand(orbits_.product(term.rational / frame_.rational))));
  trim(rows_[0].rest);
  for (const auto& [site, part] : rows_[0].rest.poles) {
    if (orbits_.is_integer_linear(site.orbit)) continue;
    throw Verdict(
        Status::no_telescoper,
        fmt::format("the factor {} of the denominator does not reduce away and is not a "
                    "polynomial in one integer combination of {} and {}, so by Abramov's "
                    "criterion no telescoper exists",
                    orbits_.member(site).text(names), names[n_variable], names[k_variable]));
  }

  const SiteProduct quotient =
      orbits_.product(term.quotient(1, 0) * frame_.rational.shifted(1, 0) / frame_.rational);
  std::ranges::move(kernel_submodule(quotient), std::back_inserter(rows_));
  std::ranges::move(pole_classes(quotient, rows_[0].rest), std::back_inserter(rows_));
  for (const ResidualForm& row : rows_) {
    (&row == rows_.data() ? module_.start : module_.shift.emplace_back()) =
        coordinates(row.rest, reducer_.complement_degrees(), blocks_);
  }
}

// Lowers each multiplicity to the true one.
void TermModule::trim(Fractions& function) {
  const auto is_zero = [&](Value c) { return algebra_->tape().is_zero(c); };
  for (auto& [site, part] : function.poles) {
    for (; part.multiplicity > 0; --part.multiplicity) {
      auto [quotient, remainder] = algebra_->divide(part.numerator, orbits_.prime(site.orbit));
      if (!std::ranges::all_of(remainder, is_zero)) break;
      part.numerator = std::move(quotient);
    }
  }
  std::erase_if(function.poles, [](const auto& pole) { return pole.second.multiplicity == 0; });
}

// S (k^j G) = k^j (S G / G) G for the powers that span W_K. The kernel absorbs all its poles.
std::vector<ResidualForm> TermModule::kernel_submodule(const SiteProduct& quotient) {
  std::vector<ResidualForm> rows;
  if (reducer_.complement_degrees().empty()) return rows;
  Fractions image = fractions_.expand(quotient);
  std::size_t power = 0;
  for (const std::size_t degree : reducer_.complement_degrees()) {
    const bool is_next = !rows.empty() && degree == power + 1;
    for (; power < degree; ++power) image = fractions_.times_linear(image, Tape::zero);
    rows.push_back(
        reducer_.residual_form(image, is_next ? std::optional(Tape::zero) : std::nullopt));
  }
  return rows;
}

// The shift in n permutes the orbits of an integer-linear class and keeps multiplicities.
std::vector<ResidualForm> TermModule::pole_classes(const SiteProduct& quotient,
                                                   const Fractions& start) {
  std::vector<std::pair<Site, long>> pending;
  for (const auto& [site, part] : start.poles) pending.emplace_back(site, part.multiplicity);
  std::size_t dimension = reducer_.complement_degrees().size();
  while (!pending.empty()) {
    const auto [site, multiplicity] = pending.back();
    pending.pop_back();
    long& known = blocks_[site];
    if (known >= multiplicity) continue;
    dimension += orbits_.degree(site.orbit) * static_cast<std::size_t>(multiplicity - known);
    limits::dimension.check(dimension);
    known = multiplicity;
    pending.emplace_back(reducer_.home(orbits_.next_in_n(site)), multiplicity);
  }
  std::vector<ResidualForm> rows;
  for (const auto& [site, multiplicity] : blocks_) {
    const Site moved = orbits_.next_in_n(site);
    SiteProduct lowest = quotient;
    raise(lowest.exponents, moved, -multiplicity);
    Fractions image = fractions_.expand(lowest);
    for (std::size_t i = 0; i < orbits_.degree(site.orbit) * static_cast<std::size_t>(multiplicity);
         ++i) {
      if (i > 0) image = fractions_.times_linear(image, orbits_.offset(moved));
      rows.push_back(reducer_.residual_form(image));
    }
  }
  return rows;
}

Values TermModule::coordinates(const Fractions& function, const std::vector<std::size_t>& degrees,
                               const Blocks& blocks) {
  for (const auto& [site, part] : function.poles) {
    const auto block = blocks.find(site);
    if (block == blocks.end() || block->second < part.multiplicity) {
      throw std::logic_error("a residual form leaves the module");
    }
  }
  Values out;
  for (const std::size_t degree : degrees) out.push_back(coefficient(function.polynomial, degree));
  for (const auto& [site, multiplicity] : blocks) {
    const auto pole = function.poles.find(site);
    Poly numerator;
    if (pole != function.poles.end()) {
      numerator = fractions_.raised(pole->second, site.orbit, multiplicity);
    }
    numerator.resize(orbits_.degree(site.orbit) * static_cast<std::size_t>(multiplicity));
    out.insert(out.end(), numerator.begin(), numerator.end());
  }
  return out;
}

std::vector<Factored> TermModule::elements(const std::vector<std::size_t>& degrees,
                                           const Blocks& blocks) {
  std::vector<Factored> out;
  const Factored k(Linear::variable(k_variable));
  out.reserve(degrees.size());
  for (const std::size_t degree : degrees) out.push_back(k.power(static_cast<long>(degree)));
  for (const auto& [site, multiplicity] : blocks) {
    const Factored t = orbits_.local_variable(site);
    out.push_back(orbits_.monic(site).power(-multiplicity));
    for (std::size_t i = orbits_.degree(site.orbit) * static_cast<std::size_t>(multiplicity); i > 1;
         --i) {
      out.push_back(out.back() * t);
    }
  }
  return out;
}

Values TermModule::kernel_coordinates(const Factored& function) {
  Fractions rest = reducer_.residual_form(fractions_.expand(orbits_.product(function))).rest;
  trim(rest);
  return coordinates(rest, kernel_degrees(), {});
}

std::vector<TermModule::PoleClass> TermModule::classes() {
  std::map<Site, std::pair<std::size_t, std::size_t>> ranges;  // of the blocks not yet in a class
  std::size_t end = kernel_degrees().size();
  for (const auto& [site, multiplicity] : blocks_) {
    const std::size_t first = end;
    ranges[site] = {first,
                    end += orbits_.degree(site.orbit) * static_cast<std::size_t>(multiplicity)};
  }
  std::vector<PoleClass> out;
  const auto& poles = rows_[0].rest.poles;
  for (const auto& pole : poles) {
    Site site = pole.first;
    if (!ranges.contains(site)) continue;
    PoleClass& found =
        out.emplace_back(PoleClass{{}, 0, orbits_.member(site), orbits_.degree(site.orbit) == 1});
    for (; ranges.contains(site); site = reducer_.home(orbits_.next_in_n(site))) {
      const auto [first, last] = ranges.extract(site).mapped();
      for (std::size_t i = first; i < last; ++i) found.indices.push_back(i);
      if (++found.period > 1 && poles.contains(site)) found.is_one_linear_pole = false;
    }
  }
  return out;
}

TermModule::Identities TermModule::identities() {
  std::size_t size = 0;
  Blocks blocks;
  for (const ResidualForm& row : rows_) {
    size = std::max(size, row.antidifference.polynomial.size());
    for (const auto& [site, part] : row.antidifference.poles) {
      blocks[site] = std::max(blocks[site], part.multiplicity);
    }
  }
  std::vector<std::size_t> degrees(size);
  std::iota(degrees.begin(), degrees.end(), 0);
  Identities out{
      frame_, elements(reducer_.complement_degrees(), blocks_), elements(degrees, blocks), {}};
  for (Factored& helper : out.helpers) helper.multiply(kernel_.v, 1);
  for (const ResidualForm& row : rows_) {
    out.antidifferences.push_back(coordinates(row.antidifference, degrees, blocks));
  }
  return out;
}

}  // namespace prescope
