#include "solver/engine/low_multiple.h"

#include <algorithm>
#include <cmath>

#include "kernels/evaluation.h"
#include "kernels/modular_matrix.h"
#include "kernels/modular_polynomial.h"
#include "solver/engine/guessing.h"
#include "solver/engine/reconstruction/reconstruct.h"
#include "solver/proof/generating_function.h"
#include "solver/proof/operators/roots.h"
#include "solver/proof/relation.h"

namespace prescope {
namespace {

// All recurrences of a shape that a solution obeys modulo a prime, as operators in x and theta.
class ThetaOperators {
 public:
  ThetaOperators(const Solution& solution, OperatorShape shape, const Modulus& field,
                 const Residues& point)
      : field_(field), width_(shape.degree + 1) {
    ThreadExecutor alone(1);
    std::vector<Residues> found =
        guess(solution, shape, field, point, alone, Wanted::all).coefficients;
    for (std::size_t first = 0; first < found.size(); first += shape.order + 1) {
      const std::span shifts = std::span(found).subspan(first, shape.order + 1);
      while (shifts[0].size() <= width_) {
        append(shifts);
        for (Residues& c : shifts) c.insert(c.begin(), 0);  // times n
      }
    }
  }

  // For each power of theta, its coefficient in the monic operator of least order, at consecutive
  // values of x. Nothing if there is no operator, or its order varies.
  std::optional<Table> lowest(Residue first, std::size_t count) const {
    if (entries_.empty()) return std::nullopt;
    const Table values = Evaluator(field_, entries_, count).at(first, count);
    Table out{count, first, {}};
    ModularMatrix matrix(entries_.size() / width_, width_, field_.prime());
    for (std::size_t t = 0; t < count; ++t) {
      for (std::size_t i = 0; i < entries_.size(); ++i)
        matrix(i / width_, i % width_) = values.at(i, t);
      const std::size_t rank = matrix.reduce();
      if (rank == 0) return std::nullopt;
      std::size_t length = width_;
      while (matrix(rank - 1, width_ - length) == 0) --length;
      if (t == 0) out.values.resize(length * count);
      if (out.rows() != length) return std::nullopt;
      for (std::size_t i = 0; i < length; ++i)
        out.values[i * count + t] = matrix(rank - 1, width_ - 1 - i);
    }
    return out;
  }

 private:
  void append(std::span<const Residues> shifts) {
    const std::size_t first = entries_.size();
    entries_.resize(first + width_, Residues(shifts.size()));
    for (std::size_t i = 0; i < shifts.size(); ++i) {
      const ModularPolynomial c = ModularPolynomial(field_, shifts[i]).shifted(field_.negate(i));
      for (std::size_t power = 0; power < width_; ++power)
        entries_[first + width_ - 1 - power][shifts.size() - 1 - i] = c[static_cast<long>(power)];
    }
  }

  Modulus field_;
  std::size_t width_;
  std::vector<Residues> entries_;  // polynomials in x, from the highest power of theta down
};

double cost_of_search(OperatorShape shape) {
  return std::pow(static_cast<double>(shape.order + 1), 3) *
         std::pow(static_cast<double>(shape.degree + 1), 2);
}

// The first of some growing shapes that gives the least degree, and that degree.
std::pair<OperatorShape, std::size_t> best_shape(const Solution& solution, std::size_t least,
                                                 std::size_t own, Context& context) {
  // With j further shifts, the degree's excess over the least falls to about 1 / (j + 1) of itself.
  const std::size_t excess = own - least, order = solution.values.size();
  auto further = static_cast<std::size_t>(1.5 * std::sqrt(static_cast<double>(excess))) + 2;
  OperatorShape shape{order + further, least + (excess + further) / (further + 1)};
  // So much takes a fraction of a second.
  const double most_cost = std::max(2e8, 16 * cost_of_search(shape));
  std::pair out{shape, own};
  while (out.second > least && cost_of_search(shape) <= most_cost) {
    context.report();
    const Modulus field = context.fresh_prime();
    const Residues point =
        context.random.residues(field.prime(), solution.coefficients[0].variables());
    const std::optional<Table> found =
        ThetaOperators(solution, shape, field, point).lowest(point[n_variable], 1);
    if (found && found->rows() - 1 < out.second) out = {shape, found->rows() - 1};
    further *= 2;
    shape = {order + further, std::min(own, found ? shape.degree + 1 : 2 * shape.degree - least)};
  }
  return out;
}

bool is_multiple(const Polynomials& in_theta, const Polynomials& recurrence, Context& context) {
  const Polynomial one(recurrence[0].variables(), 1);
  try {
    check_relation({recurrence_form(in_theta), {}}, companion(recurrence, {one}),
                   {false, &context.random});
    return true;
  } catch (const Refuted&) {
    return false;
  }
}

// An operator without a common factor may take the series to a rational function. The multiple is
// then that operator times the denominator, and is guessed whole. Nothing if that takes too long.
std::optional<Polynomials> with_common_factor(const Solution& solution,
                                              const Polynomials& primitive, Context& context) {
  constexpr double most_cost = 2e10;
  const std::size_t variables = primitive[0].variables();
  OperatorShape shape{recurrence_form(primitive).size(), primitive.size() - 1};
  const Guesser guesser = [&](const Modulus& field, const Residues& point) {
    ThreadExecutor alone(1);
    return guess(solution, shape, field, point, alone);
  };
  const Modulus field = context.fresh_prime();
  const Residues point = context.random.residues(field.prime(), variables);
  for (double cost = 0; (cost += cost_of_search(shape)) <= most_cost; ++shape.order) {
    context.report();
    if (!guesser(field, point).coefficients.empty())
      return theta_form(guessed_operator(guesser, shape, variables, {}, context));
  }
  return std::nullopt;
}

}  // namespace

// A random solution has the same recurrences as any whose least annihilator this is.
Polynomials low_multiple(const Polynomials& recurrence, long least_degree, Context& context) {
  Polynomials own = theta_form(recurrence);
  if (std::ssize(own) - 1 <= least_degree) return own;
  context.progress.stage = "generating function";
  const std::size_t variables = own[0].variables();
  Solution solution{
      recurrence, std::max(beyond_roots(recurrence.front()), beyond_roots(recurrence.back())), {}};
  while (solution.values.size() + 1 < recurrence.size())
    solution.values.emplace_back(static_cast<long>(context.random.below(1L << 60)));
  const auto best =
      best_shape(solution, static_cast<std::size_t>(least_degree), own.size() - 1, context);
  const OperatorShape shape = best.first;
  const std::size_t length = best.second + 1;
  if (length == own.size()) return own;
  BlackBox box =
      BlackBox::in_all_parameters(variables, length, shape.order * shape.degree * shape.degree);
  box.run = [&](const Modulus& field, std::span<const Residue> parameters, Residue first,
                std::size_t count) {
    std::optional<Table> out =
        ThetaOperators(solution, shape, field, BlackBox::point_of(parameters)).lowest(first, count);
    return out && out->rows() == length ? out : std::nullopt;
  };
  Polynomials found = context.persist([&] { return reconstruct(box, context); });
  if (is_multiple(found, recurrence, context)) return found;
  std::optional<Polynomials> whole = with_common_factor(solution, found, context);
  // This fails if the solution has a shorter recurrence of its own.
  return whole && is_multiple(*whole, recurrence, context) ? std::move(*whole) : own;
}

}  // namespace prescope
