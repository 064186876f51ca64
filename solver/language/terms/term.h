// Hypergeometric terms, formally: a rational function times powers and gamma functions.
#pragma once

#include "solver/algebra/factored.h"

namespace prescope {

struct Term {
  // base^exponent, where the exponent has neither n, k nor an integer part.
  struct Constant {
    Factored base;
    Linear exponent;
    friend bool operator==(const Constant&, const Constant&) = default;
  };

  // G(c q^exponent), where G(x q^step) = (1 - x) G(x). For c = 1 that rule breaks at x = 1, so G is
  // one function on each side of it.
  struct QGamma {
    Fraction coefficient;  // c, which is free of the integer variables and has no factor q
    Linear exponent;       // its slopes are multiples of the step
    long step = 1;
    bool is_below = false;  // c is 1, and the exponent is never positive
    friend auto operator<=>(const QGamma&, const QGamma&) = default;
  };
  // The pair of variables (x, y) stands for q^(x y), and (x, x) for q^(x (x - 1) / 2).
  using QSquare = std::pair<std::size_t, std::size_t>;

  Factored rational;
  Factored n_base, k_base;        // stand for n_base^n * k_base^k; refined, and free of n and k
  std::map<Linear, long> gammas;  // arguments have integer multiples of n and k
  std::vector<Constant> constants;
  // Only the reader of q-terms makes these, and they have no text.
  std::map<QGamma, long> q_gammas{};
  std::map<QSquare, long> q_squares{};

  static Term of(Factored rational) { return {std::move(rational), {}, {}, {}, {}}; }
  // Gamma at a positive integer is a number. At any other constant, a pole too, it stays a symbol.
  static Term gamma(const Linear& argument);
  static Term exponential(const Factored& base, const Linear& exponent);

  bool is_rational() const;
  Term& multiply(const Term& other, long exponent);
  // Term(n + n_step, k + k_step) / Term(n, k) without the rational part.
  Factored quotient(long n_step, long k_step) const;
  // The term without its rational part, at integer forms in place of n and k.
  Term at(const Linear& n, const Linear& k) const;
  // With the constant of each gamma argument in [0, 1), for a term free of n and k.
  Term normalised() const;
  std::string text(const Names& names) const;
};

// a / b without the rational parts, if gammas of arguments that differ by integers make it
// rational.
std::optional<Factored> ratio(const Term& a, const Term& b);
// Whether they do, which is cheaper to tell.
bool have_ratio(const Term& a, const Term& b);

// Terms that are not 0, of which no two have a ratio.
using Terms = std::vector<Term>;

// Adds up the terms that have a ratio.
Terms collect(Terms terms, std::size_t variables);

// The texts of two products, multiplied or added. An empty text is an empty sum.
std::string product_text(const std::string& a, const std::string& b);
std::string sum_text(const std::string& a, const std::string& b);

}  // namespace prescope
