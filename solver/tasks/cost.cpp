#include "solver/tasks/cost.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>

namespace prescope {
namespace {

// An expression as constant + in_variable * n + in_index * k, as far as it is linear.
struct Slopes {
  double constant = 0, in_variable = 0, in_index = 0;

  bool is_constant() const { return in_variable == 0 && in_index == 0; }
  Slopes plus(double factor, const Slopes& other) const {
    return {constant + factor * other.constant, in_variable + factor * other.in_variable,
            in_index + factor * other.in_index};
  }
};

// The linear factors that a shift of the index brings in, which bound the dimension of the module,
// and those that a shift of the variable does, which bound the degree of its matrix.
struct Bulk {
  double dimension = 0, degree = 0;

  void add(double times, const Bulk& other) {
    dimension += times * other.dimension;
    degree += times * other.degree;
  }
};

class Scales {
 public:
  Scales(std::string variable, std::set<std::string> indices, bool nested = false)
      : variable_(std::move(variable)), indices_(std::move(indices)), nested_(nested) {}

  // A factor in a denominator is a class of poles.
  Bulk bulk(const Expression& term, bool below = false) const {
    Bulk out;
    switch (term.kind) {
      case Kind::sum:
      case Kind::product:
      case Kind::integrate: {
        // All indices count as one, and each further level as a few more factors.
        std::set<std::string> indices = nested_ ? indices_ : std::set<std::string>();
        indices.insert(term[1].name);
        out = Scales(variable_, std::move(indices), true).bulk(term[0]);
        if (nested_) out.add(1, {3, 3});
        return out;
      }
      case Kind::coefficient:  // each variable adds about as much as a further sum
        out.add(static_cast<double>(term.arguments.size() - 1) / 2, {3, 3});
        return out;
      case Kind::sequence:
      case Kind::function:
      case Kind::floor:
      case Kind::ceil:
      case Kind::mod:
      case Kind::abs:
      case Kind::min:
      case Kind::max:
        return {2, 1};  // each about doubles the number of unknown sums
      case Kind::binomial:
        return gammas(
            {slopes(term[0]), slopes(term[1]), slopes(term[0]).plus(-1, slopes(term[1]))});
      case Kind::qbinomial:
        return {6, 6};  // the further variable q makes it as dear as two binomials
      case Kind::qpochhammer:
        return {2, 2};
      case Kind::pochhammer:
        return gammas({slopes(term[0]), slopes(term[0]).plus(1, slopes(term[1]))});
      case Kind::factorial:
      case Kind::gamma:
        return gammas({slopes(term[0])});
      case Kind::power:
        if (const Slopes exponent = slopes(term[1]); exponent.is_constant()) {
          out.add(std::abs(exponent.constant), bulk(term[0], below != (exponent.constant < 0)));
        }
        return out;
      case Kind::add:
        if (below) out.add(2, gammas({slopes(term)}));
        [[fallthrough]];
      default:
        for (const Expression& part : term.arguments) out.add(1, bulk(part, below));
        return out;
    }
  }

 private:
  static Bulk gammas(std::initializer_list<Slopes> arguments) {
    Bulk out;
    for (const Slopes& argument : arguments) {
      if (argument.in_index == 0) continue;
      out.add(0.5, {std::abs(argument.in_index), std::abs(argument.in_variable)});
    }
    return out;
  }

  Slopes slopes(const Expression& form) const {
    if (form.kind == Kind::integer) return {fmpz_get_d(form.value.get()), 0, 0};
    if (form.kind == Kind::name) {
      return {0, form.name == variable_ ? 1.0 : 0.0, indices_.contains(form.name) ? 1.0 : 0.0};
    }
    if (form.kind == Kind::floor || form.kind == Kind::ceil) return slopes(form[0]);
    // A fractional slope costs no less than a whole one.
    if (form.kind == Kind::power && form[0].kind == Kind::integer && form[1].value == -1)
      return {1, 0, 0};
    if (form.kind != Kind::add && form.kind != Kind::multiply) return {};
    Slopes out{form.kind == Kind::add ? 0.0 : 1.0, 0, 0};
    for (const Expression& part : form.arguments) {
      const Slopes next = slopes(part);
      out = form.kind == Kind::add ? out.plus(1, next)
            : out.is_constant()    ? Slopes().plus(out.constant, next)
                                   : Slopes().plus(next.constant, out);
    }
    return out;
  }

  std::string variable_;
  std::set<std::string> indices_;
  bool nested_;  // the term lies in a sum
};

}  // namespace

// The exponents and the constants are fitted to measured times.
double estimated_seconds(const Statement& statement) {
  std::set<std::string> names = statement.free_names();
  names.erase("k");
  const bool has_n = names.empty() || names.contains("n");
  const Scales scales(statement.range ? statement.range->name
                      : has_n         ? "n"
                                      : *names.begin(),
                      {"k"});
  Bulk bulk = scales.bulk(statement.left);
  if (statement.right) bulk.add(1, scales.bulk(*statement.right));
  const double parameters = std::max(static_cast<double>(names.size()) - 1, 0.0);
  const double work = std::pow(bulk.dimension, 4 + parameters) * std::pow(1 + bulk.degree, 2);
  constexpr double endless = 1e30;
  return work < endless ? 3e-4 + 1e-8 * work : endless;
}

}  // namespace prescope
