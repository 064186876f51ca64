#include "solver/classes/multiple_sums/closure.h"

#include <algorithm>
#include <deque>
#include <numeric>
#include <set>

#include "solver/base/limits.h"
#include "solver/classes/multiple_sums/numbering.h"
#include "solver/classes/multiple_sums/steps.h"
#include "solver/engine/elimination/elimination.h"

namespace prescope {
namespace {

using Powers = Numbering::Powers;
using Row = SparseRow<Residue>;

// The monomials in the symbols that the recurrences lead to from those of the weight, by degree.
std::vector<Powers> generators_of(const CellSum& sum, const Combination& weight) {
  const std::size_t coordinates = sum.variables.coordinates;
  std::vector<Powers> out;
  const auto include = [&](Powers powers) {
    if (std::ranges::count(out, powers) == 0) out.push_back(std::move(powers));
    limits::generators.check(out.size());
  };
  for (const auto& entry : weight)
    include({entry.first.exponents.begin() + static_cast<long>(coordinates),
             entry.first.exponents.end()});
  for (std::size_t done = 0; done < out.size(); ++done) {
    for (const SequenceSymbols& symbols : sum.sequences) {
      const std::size_t first = symbols.first - sum.variables.first_symbol();
      for (std::size_t from = first; from < first + symbols.order(); ++from) {
        Powers lower = out[done];
        if (lower[from]-- == 0) continue;
        if (!symbols.rest.is_zero()) include(lower);
        for (std::size_t to = first; to < first + symbols.order(); ++to) {
          Powers moved = lower;
          ++moved[to];
          include(std::move(moved));
        }
      }
    }
  }
  std::ranges::stable_sort(
      out, {}, [](const Powers& powers) { return std::reduce(powers.begin(), powers.end()); });
  return out;
}

Row merged(Row row, const Modulus& field) {
  std::ranges::sort(row);
  Row out;
  for (const auto& [unknown, value] : row) {
    if (out.empty() || out.back().first != unknown) out.emplace_back(unknown, 0);
    out.back().second = field.add(out.back().second, value);
  }
  std::erase_if(out, [](const auto& entry) { return entry.second == 0; });
  return out;
}

// What all attempts on one cell sum share.
struct Problem {
  const CellSum* sum;
  Moments moments;
  Numbering numbering;
  Modulus field;
  Residues point;  // of m and the parameters

  Residue ratio() const {
    return sum->variables.progression.ratio(field, std::span(point).subspan(1));
  }

  // The polynomial at m + shift, as a combination of the moments without a shift.
  Row at(const Polynomial& polynomial, long shift) const {
    const CellVariables& variables = sum->variables;
    const auto steps = static_cast<Residue>(shift);
    const Residue m = ratio() == 0 ? field.add(point[n_variable], steps)
                                   : field.mul(point[n_variable], field.power(ratio(), steps));
    Row out;
    polynomial.for_each_term([&](const fmpz* coefficient, const Exponents& exponents) {
      Residue value = field.reduce(coefficient);
      for (std::size_t v = 0; v < variables.base; ++v) {
        if (exponents[v] > 0)
          value = field.mul(value, field.power(v == n_variable ? m : point[v], exponents[v]));
      }
      out.emplace_back(numbering.of(std::span(exponents).subspan(variables.base,
                                                                 variables.all - variables.base)),
                       value);
    });
    return merged(std::move(out), field);
  }

  // The relations of a q-sum must fit between the exponents -radius and radius.
  long least_radius(const Factored& up, const Factored& down) const {
    long out = 0;
    for (std::size_t v = sum->variables.base; v < sum->variables.first_symbol(); ++v) {
      for (const Factored* product : {&up, &down}) {
        long degree = 0;
        for (const auto& [form, exponent] : product->linear())
          degree += form.coefficient(v).is_zero() ? 0 : exponent;
        for (const auto& [factor, exponent] : product->others())
          degree += factor.degree(v) * exponent;
        out = std::max(out, (degree + 1) / 2);
      }
    }
    return out;
  }

  // A lower bound on the degree of a step's relations in the coordinates.
  long least_degree(const Step& step) const {
    const auto degree = [&](const Factored& product) {
      long out = 0;
      for (const auto& [form, exponent] : product.linear())
        out += first_parameter + form.parameters.size() > sum->variables.base ? exponent : 0;
      return out;
    };
    const auto [up, down] = moments.multipliers(step);
    if (sum->variables.progression.is_geometric()) return least_radius(up, down);
    return std::max(degree(up), degree(down));
  }
};

// An elimination among the moments up to one shift, which takes one more degree at a time.
class Attempt {
 public:
  Attempt(Problem& problem, const std::multimap<long, Step>& steps, long last_shift)
      : elimination(problem.field), problem_(&problem), steps_(&steps), last_shift_(last_shift) {}

  // How many unknowns the next degree will have.
  double next_size() const {
    auto out = static_cast<double>(static_cast<std::size_t>(last_shift_ + 1) *
                                   problem_->numbering.generators().size());
    for (std::size_t i = 1; i <= problem_->numbering.coordinates(); ++i)
      out *= 1 + static_cast<double>(degree_ + 1) * (is_laurent() ? 2 : 1 / static_cast<double>(i));
    return out;
  }

  std::optional<std::vector<Unknown>> advance(const Row& start, const Context& context) {
    limits::moment_degree.check(++degree_);
    for (auto [step, end] = steps_->equal_range(degree_); step != end; ++step) open(step->second);
    for (Family& family : families_) {
      if (is_laurent()) {
        add_translates(family);
      } else if (family.degree <= degree_) {
        if (family.degree < degree_) multiply(family);
        for (const Member& member : family.members) add(family, member);
      }
      context.report();
    }
    return elimination.close(start, [&](Unknown unknown) {
      return Numbering::shift_of(unknown) < last_shift_
                 ? std::optional(Row{{unknown + Numbering::shift(1), 1}})
                 : std::nullopt;
    });
  }

  Elimination elimination;
  std::vector<std::pair<const Step*, Moment>> labels;  // the step and the moment of each relation

 private:
  // The relations of one step, generator and shift, for all monomials of one degree.
  struct Member {
    Unknown monomial = 0;
    std::size_t last = 0;  // the last coordinate in it, so that each is made once
    Row there;
  };
  struct Family {
    const Step* step;
    Unknown origin;  // the generator at the shift
    long degree;
    Row here;
    std::vector<Member> members;
  };

  bool is_laurent() const { return problem_->sum->variables.progression.is_geometric(); }

  void open(const Step& step) {
    for (long shift = 0; shift + step[0] <= last_shift_; ++shift) {
      for (const Powers& generator : problem_->numbering.generators()) {
        const Moments::Sides& sides = problem_->moments.sides(step, generator);
        Moment origin{shift, Powers(problem_->numbering.coordinates())};
        origin.exponents.insert(origin.exponents.end(), generator.begin(), generator.end());
        Family& family = families_.emplace_back(Family{&step,
                                                       problem_->numbering.of(origin),
                                                       degree_,
                                                       problem_->at(sides.here, shift),
                                                       {{0, 0, problem_->at(sides.there, shift)}}});
        for (const Row* side : {&family.here, &family.members[0].there}) {
          if (!side->empty())
            family.degree = std::max(family.degree, Numbering::degree_of(side->back().first));
        }
      }
    }
  }

  // On the side of x + v, a coordinate x_i has become x_i - v_i.
  void multiply(Family& family) const {
    const Modulus& field = problem_->field;
    std::vector<Member> next;
    for (const Member& member : family.members) {
      for (std::size_t i = member.last; i < problem_->numbering.coordinates(); ++i) {
        const Residue offset = field.reduce(Integer(-(*family.step)[i + 1]));
        Row row;
        for (const auto& [unknown, value] : member.there) {
          row.emplace_back(unknown + Numbering::times_coordinate(i), value);
          if (offset != 0) row.emplace_back(unknown, field.mul(value, offset));
        }
        next.push_back({member.monomial + Numbering::times_coordinate(i), i,
                        offset == 0 ? std::move(row) : merged(std::move(row), field)});
      }
    }
    family.members = std::move(next);
    ++family.degree;
  }

  void add(const Family& family, const Member& member) {
    const long shift = Numbering::shift_of(family.origin);
    Row row;
    for (const auto& [unknown, value] : family.here)
      row.emplace_back(unknown + member.monomial + Numbering::shift(shift), value);
    for (const auto& [unknown, value] : member.there)
      row.emplace_back(unknown + Numbering::shift(shift + (*family.step)[0]),
                       problem_->field.negate(value));
    if (elimination.add(row, labels.size()))
      labels.emplace_back(family.step, problem_->numbering.moment(family.origin + member.monomial));
    limits::elimination.check(elimination.work());
  }

  // A monomial in q^x only moves a relation. This adds the copies that lie within the degree, and
  // did not within the last.
  void add_translates(const Family& family) {
    const Numbering& numbering = problem_->numbering;
    const Modulus& field = problem_->field;
    const std::size_t count = numbering.coordinates();
    const Moment origin = numbering.moment(family.origin);
    struct Entry {
      Powers exponents;
      Unknown rest;
      Residue value;
    };
    std::vector<Entry> entries;
    Powers low(count, -limits::slope.most), high(count, limits::slope.most);
    for (const Row* side : {&family.here, &family.members[0].there}) {
      const long shift = origin.shift + (side == &family.here ? 0 : (*family.step)[0]);
      for (const auto& [unknown, value] : *side) {
        const Powers exponents = numbering.moment(unknown).exponents;
        entries.push_back(
            {exponents, numbering.generator_of<long>(exponents) + Numbering::shift(shift), value});
        for (std::size_t i = 0; i < count; ++i) {
          low[i] = std::max(low[i], -degree_ - exponents[i]);
          high[i] = std::min(high[i], degree_ - exponents[i]);
        }
      }
    }
    if (entries.empty() || !std::ranges::equal(low, high, std::less_equal())) return;
    const Residue ratio = problem_->ratio(), inverse = field.inverse(ratio);
    Moment label = origin;
    Powers &offsets = label.exponents, moved(count);
    std::ranges::copy(low, offsets.begin());
    for (std::size_t carried = 0; carried < std::max<std::size_t>(count, 1);) {
      bool is_new = count == 0 && degree_ == 0;
      for (std::size_t i = 0; i < count; ++i)
        is_new = is_new || offsets[i] == low[i] || offsets[i] == high[i];
      if (is_new) {
        const long loss =
            std::inner_product(family.step->begin() + 1, family.step->end(), offsets.begin(), 0L);
        const Residue scale = field.negate(
            field.power(loss > 0 ? inverse : ratio, static_cast<Residue>(std::labs(loss))));
        Row row;
        for (const Entry& entry : entries) {
          for (std::size_t i = 0; i < count; ++i) moved[i] = entry.exponents[i] + offsets[i];
          row.emplace_back(
              entry.rest + numbering.monomial_of<long>(moved),
              row.size() < family.here.size() ? entry.value : field.mul(entry.value, scale));
        }
        if (elimination.add(row, labels.size())) labels.emplace_back(family.step, label);
        limits::elimination.check(elimination.work());
      }
      for (carried = 0; carried < count && ++offsets[carried] > high[carried]; ++carried)
        offsets[carried] = low[carried];
      if (count == 0) break;
    }
  }

  Problem* problem_;
  const std::multimap<long, Step>* steps_;
  long last_shift_;
  long degree_ = -1;
  std::vector<Family> families_;
};

Reduction reduction_of(Problem& problem, const Attempt& attempt, const std::vector<Unknown>& basis,
                       Context& context) {
  limits::dimension.check(basis.size());
  Tape tape = context.new_tape(problem.sum->variables.base);
  Recorder recorder(tape);
  const auto recorded = [&](const Combination& combination) {
    SparseRow<Value> out;
    for (const auto& [moment, coefficient] : combination)
      out.emplace_back(problem.numbering.of(moment), recorder.value(coefficient));
    return out;
  };
  Reduction out{"1", {}, {}, {}};
  std::vector<SparseRow<Value>> relations, targets{recorded(problem.moments.weight())};
  for (const std::size_t label : attempt.elimination.needed()) {
    const MomentRelation relation{*attempt.labels[label].first, attempt.labels[label].second};
    out.helpers.push_back(text_of(relation));
    relations.push_back(recorded(problem.moments.relation(relation)));
  }
  for (const Unknown unknown : basis) {
    out.basis.push_back(text_of(problem.numbering.moment(unknown)));
    targets.push_back({{unknown + Numbering::shift(1), Tape::one}});
  }
  out.matrix =
      exact_matrix(tape, attempt.elimination.record(tape, relations, targets), context).entries();
  return out;
}

}  // namespace

// It is not known in advance how many shifts are needed. So attempts with several numbers of them
// take turns, always the one whose next degree is the smallest problem.
Reduction close_moments(const Question& question, const Names& /*names*/, Context& context) {
  const CellSum& sum = *dynamic_cast<const MomentsToClose&>(question).sum;
  context.progress.stage = "elimination";
  const Modulus field = context.fresh_prime();
  Problem problem{&sum,
                  Moments(sum),
                  {sum.variables, generators_of(sum, Moments(sum).weight())},
                  field,
                  context.random.residues(field.prime(), sum.variables.base)};
  std::multimap<long, Step> steps;
  long longest = 1;
  for (Step& step : useful_steps(sum)) {
    longest = std::max(longest, step[0]);
    steps.emplace(problem.least_degree(step), std::move(step));
  }
  std::deque<Attempt> attempts;
  for (const long last_shift : std::set{1L, 2L, longest, longest + 1, 2 * longest + 1}) {
    if (last_shift <= limits::moment_shift.most) attempts.emplace_back(problem, steps, last_shift);
  }
  const Row start = problem.at(sum.weight, 0);
  while (true) {
    Attempt& attempt = *std::ranges::min_element(attempts, {}, &Attempt::next_size);
    limits::unknowns.check(attempt.next_size());
    if (const auto basis = attempt.advance(start, context))
      return reduction_of(problem, attempt, *basis, context);
  }
}

}  // namespace prescope
