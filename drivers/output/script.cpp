#include "drivers/output/script.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "drivers/output/keys.h"
#include "drivers/output/translator.h"
#include "drivers/tasks/generating_function.h"
#include "drivers/tasks/task.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/parser.h"

namespace prescope {
namespace {

template <class... Arguments>
std::string filled(std::string_view pattern, const Arguments&... arguments) {
  return fmt::format(fmt::runtime(pattern), arguments...);
}

// Whether the input is written for a system in which E is Euler's number.
bool means_euler(const Record& record) {
  if (!has_answer(record) || std::ranges::count(record.names(), "E") == 0) return false;
  const std::string input = record.text("input");
  return input.find("%e") != std::string::npos ||
         is_among(parse_statement(input).conventions.system, {"Mathematica", "SymPy"});
}

class ScriptWriter {
 public:
  ScriptWriter(const Record& record, const Syntax& syntax, std::ostream& out)
      : record_(record),
        syntax_(syntax),
        out_(out),
        integral_(has_answer(record) &&
                  is_differential(record, parse_statement(record.text("input")))),
        words_(syntax, has_answer(record) ? record.names().at(n_variable) : "n",
               has_answer(record) ? record.coefficient_names() : Names{"n"}, integral_ ? 'D' : 'S',
               means_euler(record)) {}

  void write(std::uint64_t number) {
    if (is_q_sum()) out_ << syntax_.q_prologue;
    if (syntax_.format == Format::sage && has_answer(record_)) declare_algebra();
    const Syntax::Pair& around = number == 0 ? syntax_.one : syntax_.next;
    out_ << filled(around.open, number) << syntax_.table.open;
    for (const auto& item : record_.fields.items()) {
      if (!is_among(item.key(), {"evidence", "ranks", "asymptotics"}))
        member(item.key(), item.value());
    }
    if (has_answer(record_)) write_lists();
    if (const auto renamed = words_.renamed(); !renamed.empty()) {
      key("renamed");
      table([&] {
        for (const auto& [name, other] : renamed)
          key(name) << (lacks_value(other) ? "SR.var(\"" + other + "\")" : other);
      });
    }
    out_ << '\n' << syntax_.table.close << around.close;
  }

 private:
  bool is_q_sum() const { return has_answer(record_) && record_.fields.contains("base"); }

  // In Sage, only the variables of the algebra stand for themselves.
  bool lacks_value(const std::string& name) const {
    const Names& names = words_.names();
    return syntax_.format == Format::sage &&
           (std::ranges::count(names, name) == 0 || name == names.at(k_variable));
  }

  // As an element of the constants of Sage's algebra.
  std::string base_of_algebra() {
    const Names names = record_.names();
    const std::string base = record_.text("base");
    const auto place = static_cast<std::size_t>(std::ranges::find(names, base) - names.begin());
    return place < names.size() ? words_.names()[place] : words_.formula(base, false);
  }

  void declare_algebra() {
    const Names& names = words_.names();
    const auto parameters = std::span(names).subspan(std::min(first_parameter, names.size()));
    std::string field = "QQ";
    if (!parameters.empty()) {
      field = "constants";
      out_ << fmt::format(
          "constants = PolynomialRing(QQ, [\"{}\"]).fraction_field()\n{}, = constants.gens()\n",
          fmt::join(parameters, "\", \""), fmt::join(parameters, ", "));
    }
    out_ << fmt::format(
        "algebra = OreAlgebra(PolynomialRing({0}, \"{1}\"), \"{2}\"{3})\n"
        "{1}, {2} = algebra.base_ring().gen(), algebra.gen()\n",
        field, names[n_variable], words_.generator(), is_q_sum() ? ", q=" + base_of_algebra() : "");
  }

  std::ostream& key(std::string_view name) {
    out_ << (std::exchange(first_, false) ? "\n" : ",\n") << std::string(2 * depth_, ' ');
    return out_ << string_literal(name) << syntax_.maps_to;
  }

  template <class Members>
  void table(Members members) {
    out_ << syntax_.table.open;
    ++depth_;
    first_ = true;
    members();
    --depth_;
    first_ = false;
    out_ << syntax_.table.close;
  }

  template <class Range, class Write>
  void list(const Range& range, Write write) {
    out_ << syntax_.list.open;
    const char* comma = "";
    for (const auto& element : range) {
      out_ << std::exchange(comma, ", ");
      write(element);
    }
    out_ << syntax_.list.close;
  }

  // GP has no symbolic powers or gammas, so they wait in a function until the names have values.
  std::string formula(std::string_view name, const std::string& text) {
    std::string out = words_.formula(text, true);
    if (syntax_.format != Format::pari) return out;
    const bool in_n = name == "closed_form" || name == "right_side";
    if (!in_n && is_rational_formula(text)) return out;
    return fmt::format("(({}) -> {})", in_n ? words_.variable() : "", out);
  }

  void member(const std::string& name, const Json& content) {
    if (content.is_null() || content.is_number_float()) return;
    key(name);
    value(name, content);
  }

  void value(const std::string& name, const Json& content) {
    if (name == "initial_values" || name == "values") {
      list(content.items(), [&](const auto& item) {
        out_ << filled(syntax_.initial_value, std::stol(item.key()),
                       formula(name, item.value().template get<std::string>()));
      });
    } else if (name == "decimals") {
      list(content.items(), [&](const auto& item) {
        out_ << filled(syntax_.initial_value, std::stol(item.key()),
                       string_literal(item.value().template get<std::string>()));
      });
    } else if (holds_operator(name)) {
      write_in_generator(content.size(), [&](std::size_t i) {
        const std::string text = words_.formula(content.at(i).get<std::string>(), false);
        return text == "0" || text == "1" ? text : "(" + text + ")";
      });
    } else if (content.is_object()) {
      table([&] {
        for (const auto& item : content.items()) member(item.key(), item.value());
      });
    } else if (content.is_array()) {
      list(content, [&](const Json& element) { value(name, element); });
    } else if (content.is_string()) {
      const auto& text = content.get_ref<const std::string&>();
      out_ << (holds_prose(name) ? string_literal(text) : formula(name, text));
    } else if (content.is_boolean()) {
      out_ << (content == true ? syntax_.yes : syntax_.no);
    } else {
      out_ << content.get<long>();
    }
  }

  // The sum of coefficient(i) * power(i), highest first. It can be large, so it goes out in parts.
  template <class Coefficient, class Power>
  void write_sum(std::size_t count, Coefficient coefficient, Power power) {
    bool first = true;
    for (std::size_t i = count; i-- > 0;) {
      const std::string factor = coefficient(i);
      if (factor == "0") continue;
      const bool negative = factor[0] == '-';
      out_ << (first ? (negative ? "-" : "") : negative ? " - " : " + ");
      first = false;
      const std::string_view size = std::string_view(factor).substr(negative ? 1 : 0);
      const std::string symbol = power(i);
      if (size != "1" || symbol.empty()) out_ << size << (symbol.empty() ? "" : "*");
      out_ << symbol;
    }
    if (first) out_ << '0';
  }

  template <class Coefficient>
  void write_in_generator(std::size_t count, Coefficient coefficient) {
    const bool sage = syntax_.format == Format::sage;
    out_ << (sage ? "algebra(" : "");
    write_sum(count, coefficient, [&](std::size_t i) {
      return i == 0   ? ""
             : i == 1 ? words_.generator()
                      : fmt::format("{}^{}", words_.generator(), i);
    });
    out_ << (sage ? ")" : "");
  }

  // In GP, the powers in the operator of a q-sum wait for a value of the variable.
  void write_operator(const Polynomials& coefficients) {
    const bool waits = syntax_.format == Format::pari && is_q_sum();
    if (waits) out_ << "((" << words_.variable() << ") -> ";
    write_in_generator(coefficients.size(),
                       [&](std::size_t i) { return words_.factor(coefficients[i]); });
    if (waits) out_ << ')';
  }

  void write_equation(const Polynomials& coefficients) {
    const Syntax::Pair& around = integral_ ? syntax_.differential_equation : syntax_.recurrence;
    if (around.open.empty()) return;
    const std::string& n = words_.variable();
    key("equation") << filled(around.open, n);
    write_sum(
        coefficients.size(), [&](std::size_t i) { return words_.factor(coefficients[i]); },
        [&](std::size_t i) {
          if (integral_ && (i > 0 || syntax_.format == Format::pari)) {
            return filled(syntax_.derivative, n, i);
          }
          return fmt::format("F{}{}{}{}", syntax_.call.open, n, i == 0 ? "" : fmt::format("+{}", i),
                             syntax_.call.close);
        });
    out_ << around.close;
  }

  void write_factored() {
    const auto parts = [&](const char* name) {
      key(std::string(name) + "s");
      list(record_.numbered(name), [&](const Polynomials& part) { write_operator(part); });
    };
    key("factored");
    table([&] {
      key("prescoper");
      write_operator(record_.list("prescoper"));
      parts("prescoper_part");
      parts("kernel_part");
    });
  }

  void write_lists() {
    for (const auto& [name, polynomials] : record_.lists) {
      if (name == "certificate") {
        write_certificate(polynomials);
      } else if (name == "prescoper" && record_.text("task") == telescope_task.name) {
        write_factored();
      } else if (name == "ode") {
        write_series_equation(polynomials);
      } else if (holds_operator(name) || name == "prescoper") {
        key(name);
        write_operator(polynomials);
        if (name == "annihilator") write_equation(polynomials);
      }
    }
  }

  // Its coefficients from that of D^0 up, since the algebra of the operators is that of the shift.
  void write_series_equation(const Polynomials& coefficients) {
    const Names names = names_in_series(record_);
    const Translator words(syntax_, names[n_variable], names, 'D', means_euler(record_));
    const bool sage = syntax_.format == Format::sage;
    const std::string& x = words.variable();
    key("ode") << (sage ? "(lambda " + x + ": " : "");
    list(coefficients, [&](const Polynomial& c) { out_ << words.factor(c); });
    if (sage) out_ << ")(polygen(algebra.base_ring().base_ring(), \"" << x << "\"))";
  }

  // In Sage, the ring of the operators lacks the index.
  void write_certificate(const Polynomials& fraction) {
    const bool sage = syntax_.format == Format::sage;
    const std::string names = fmt::format("{}", fmt::join(words_.names(), ","));
    key("certificate") << (sage ? "(lambda " + names + ": " : "");
    out_ << '(' << words_.factor(fraction.at(0)) << ")/(" << words_.factor(fraction.at(1)) << ')';
    if (sage) out_ << ")(*SR.var(\"" << names << "\"))";
  }

  const Record& record_;
  const Syntax& syntax_;
  std::ostream& out_;
  bool integral_;
  Translator words_;
  std::size_t depth_ = 1;
  bool first_ = true;  // the table has no member yet
};

}  // namespace

void write_script_start(const Syntax& syntax, bool many, std::ostream& out) {
  out << syntax.prologue << (many ? syntax.start_of_all : "");
}

void write_script(const Record& record, const Syntax& syntax, std::uint64_t number,
                  std::ostream& out) {
  ScriptWriter(record, syntax, out).write(number);
}

}  // namespace prescope
