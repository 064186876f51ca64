#include "drivers/output/plain.h"

#include <set>
#include <span>
#include <string>

namespace prescope {
namespace {

std::string plain(const Expression& node);

bool is_minus_one(const Expression& node) { return node.kind == Kind::integer && node.value == -1; }
bool is_inverse(const Expression& node) {
  return node.kind == Kind::power && is_minus_one(node[1]);
}

// In brackets if it is negative, or binds no more tightly than `loosest`.
std::string operand_text(const Expression& node, Kind loosest) {
  const Kind kind = is_inverse(node) ? Kind::multiply : node.kind;
  std::string text = plain(node);
  const bool loose = kind >= Kind::add && kind <= loosest;
  return loose || text[0] == '-' ? "(" + text + ")" : text;
}

std::string factors_text(std::span<const Expression> factors) {
  const bool negative = factors.size() > 1 && is_minus_one(factors[0]);
  std::string out;
  for (const Expression& factor : factors.subspan(negative ? 1 : 0)) {
    if (is_inverse(factor)) {
      out += (out.empty() ? "1/" : "/") + operand_text(factor[0], Kind::multiply);
    } else {
      const bool leads = out.empty() && !negative && factor.kind == Kind::integer;
      out += leads ? plain(factor) : (out.empty() ? "" : "*") + operand_text(factor, Kind::add);
    }
  }
  return negative ? "-" + out : out;
}

std::string call_text(const char* function, const Expression& node) {
  std::string out = function;
  for (const Expression& argument : node.arguments) {
    out += (&argument == node.arguments.data() ? "(" : ",") + plain(argument);
  }
  return out + ")";
}

// Only coeff writes the position beside its variable.
std::string coefficient_text(const Expression& node) {
  std::string out = node.name + "(" + plain(node[0]);
  for (std::size_t i = 1; i < node.arguments.size(); i += node.name == "coeff" ? 1U : 2U)
    out += "," + plain(node[i]);
  return out + ")";
}

std::string plain(const Expression& node) {
  switch (node.kind) {
    case Kind::integer:
      return node.value.text();
    case Kind::name:
      return node.name;
    case Kind::add: {
      std::string out;
      for (const Expression& part : node.arguments) {
        const std::string text = part.kind == Kind::add ? "(" + plain(part) + ")" : plain(part);
        out += (out.empty() || text[0] == '-' ? "" : "+") + text;
      }
      return out;
    }
    case Kind::multiply:
      return factors_text(node.arguments);
    case Kind::power:
      if (is_inverse(node)) return factors_text({&node, 1});
      return operand_text(node[0], Kind::power) + "^" + operand_text(node[1], Kind::power);
    case Kind::binomial:
      return call_text("binomial", node);
    case Kind::factorial:
      return call_text("factorial", node);
    case Kind::gamma:
      return call_text("gamma", node);
    case Kind::pochhammer:
      return call_text("pochhammer", node);
    case Kind::qpochhammer:
      return call_text("qpochhammer", node);
    case Kind::qbinomial:
      return call_text("qbinomial", node);
    case Kind::floor:
      return call_text("floor", node);
    case Kind::ceil:
      return call_text("ceil", node);
    case Kind::mod:
      return call_text("mod", node);
    case Kind::abs:
      return call_text("abs", node);
    case Kind::min:
      return call_text("min", node);
    case Kind::max:
      return call_text("max", node);
    case Kind::sequence:
    case Kind::function:
      return call_text(node.name.c_str(), node);
    case Kind::coefficient:
      return coefficient_text(node);
    case Kind::product:
      return call_text("product", node);
    default:
      return call_text(node.kind == Kind::sum ? "sum" : "integrate", node);
  }
}

std::string range_text(const Range& range) {
  std::string out;
  if (range.low && range.high)
    out += plain(range.low->value) + (range.low->strict ? " < " : " <= ");
  out += range.name;
  if (range.high) return out + (range.high->strict ? " < " : " <= ") + plain(range.high->value);
  return range.low ? out + (range.low->strict ? " > " : " >= ") + plain(range.low->value) : out;
}

// The recurrence with its highest member first, and then the first values.
std::string definition_text(const SequenceDefinition& sequence, const std::string& position) {
  const Expression m = Expression::named(position);
  const auto member = [&](Expression at) {
    return Expression{Kind::sequence, 0, {}, sequence.name, {std::move(at)}};
  };
  const auto is_number = [](const Expression& node, long value) {
    return node.kind == Kind::integer && node.value == value;
  };
  Expression sum = Expression::of(Kind::add, 0);
  for (long shift = std::ssize(sequence.coefficients) - 1; shift >= 0; --shift) {
    Expression factor = sequence.coefficients[static_cast<std::size_t>(shift)];
    if (is_number(factor, 0)) continue;
    Expression term =
        factor.kind == Kind::multiply ? factor : Expression::of(Kind::multiply, 0, factor);
    if (is_number(factor, 1)) term.arguments.clear();
    term.arguments.push_back(member(shift == 0 ? m : plus(m, shift)));
    sum.arguments.push_back(std::move(term));
  }
  if (!is_number(sequence.rest, 0)) sum.arguments.push_back(sequence.rest);
  std::string out = plain(replaced(std::move(sum), SequenceDefinition::position, m)) + " = 0";
  long at = sequence.first;
  for (const Expression& value : sequence.values) {
    out += ", " + plain(member(Expression::number(at++))) + " = " + plain(value);
  }
  return out;
}

}  // namespace

std::string plain_text(const Inequality& link) {
  return plain(link.greater) + (link.strict ? " > " : " >= ") + plain(link.lesser);
}

std::string plain_text(const Statement& statement) {
  std::string out = plain(statement.left);
  if (statement.right) out += " = " + plain(*statement.right);
  if (statement.range) out += ", " + range_text(*statement.range);
  for (const Inequality& link : statement.assumptions) out += ", " + plain_text(link);
  std::set<std::string> taken = statement.free_names();
  for (const SequenceDefinition& sequence : statement.sequences) taken.insert(sequence.name);
  std::string position = "m";
  while (taken.contains(position)) position += '0';
  for (const SequenceDefinition& sequence : statement.sequences) {
    out += &sequence == statement.sequences.data() ? " where " : ", ";
    out += definition_text(sequence, position);
  }
  return out;
}

}  // namespace prescope
