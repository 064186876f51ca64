// The words are those of the text format, so that both always say the same. In that text a formula
// on a line of its own is indented, a row of a matrix is in square brackets, and a word with a
// digit or an operator belongs to a formula.
#include "drivers/output/latex.h"

#include <algorithm>
#include <sstream>

#include "drivers/output/conditions.h"
#include "drivers/output/keys.h"
#include "drivers/output/latex_math.h"
#include "drivers/output/latex_words.h"
#include "drivers/output/plain.h"
#include "drivers/output/text.h"
#include "drivers/records/utf8.h"
#include "solver/language/grammar/cursor.h"
#include "solver/language/importers/spellings.h"
#include "solver/language/parser.h"

namespace prescope {
namespace {

// TeX holds a whole paragraph in a memory of fixed size.
constexpr std::size_t longest_typeset = 30'000;
// It reads lines of up to 200,000 bytes.
constexpr std::size_t source_line = 100;
constexpr std::size_t widest_matrix_row = 110;
constexpr std::size_t most_matrix_columns = 10;

bool is_prose_letter(char c) { return (is_letter(c) && c != '_') || c == '\'' || c == '-'; }

// `stopped` says that punctuation follows, which tells the variable a from the article.
bool is_math_word(std::string_view word, bool stopped) {
  if (word.starts_with('(') && word.size() > 3 &&
      std::ranges::all_of(word.substr(1), is_prose_letter)) {
    return false;
  }
  if (word.size() == 1) return stopped || (word != "a" && word != "A");
  if (word.ends_with(')') && word.size() > 3) word.remove_suffix(1);
  return is_greek(word) || !std::ranges::all_of(word, is_prose_letter) ||
         (word.size() == 3 && word[1] == '-');
}

std::string latex_line(std::string_view line, bool display) {
  if (line.size() > longest_typeset)
    return "(a formula too long to typeset; see the other formats)";
  std::string out;
  std::string formula;
  const auto flush = [&](std::string_view after) {
    if (formula.empty()) return;
    out.append(display ? "$\\displaystyle " : "$");
    // A leading sign continues a sum, and gets the space of one.
    if (formula.starts_with("+ ") || formula.starts_with("- ")) out += "{}";
    out.append(latex_math(formula)).append("$").append(after);
    formula.clear();
  };
  for (std::size_t at = 0, end = 0; at < line.size(); at = end + 1) {
    end = std::min(line.find(' ', at), line.size());
    const std::string_view whole = line.substr(at, end - at);
    const std::string_view word = whole.substr(0, whole.find_last_not_of(".,:;") + 1);
    const std::string_view stop = whole.substr(word.size());
    if (whole.empty()) continue;
    const bool variable_a =
        word == "a" && (display || line.substr(end, 2).find_first_of("=<>!") == 1 ||
                        line.substr(end).starts_with(" is not"));
    if (!word.empty() && (variable_a || is_math_word(word, !stop.empty()))) {
      formula.append(formula.empty() ? "" : " ").append(word);
      if (!stop.empty()) flush(std::string(stop) + " ");
    } else {
      flush(" ");
      out.append(word.starts_with('-') ? latex_literal(word) : std::string(word));
      out.append(stop).append(" ");
    }
  }
  flush("");
  return out;
}

// A blank ends a command or is ignored, so a line of the source may end at any.
void write_folded(std::string_view text, std::ostream& out) {
  text = trimmed(text);
  while (text.size() > source_line) {
    std::size_t blank = text.find(' ', source_line);
    while (blank != std::string_view::npos && text[blank - 1] == '\\') {
      blank = text.find(' ', blank + 1);
    }
    if (blank == std::string_view::npos) break;
    out << text.substr(0, blank) << '\n';
    text = trimmed(text.substr(blank + 1));
  }
  out << text << '\n';
}

void write_display(const std::string& content, std::ostream& out) {
  write_folded("\\formula{" + content + "}", out);
}

// One that is too wide for the page goes out row by row.
void write_matrix(std::vector<std::string>& rows, std::ostream& out) {
  const bool narrow = std::ranges::all_of(rows, [](const std::string& row) {
    return row.size() <= widest_matrix_row &&
           static_cast<std::size_t>(std::ranges::count(row, ' ')) < most_matrix_columns;
  });
  std::string body;
  for (const std::string& row : rows) {
    if (!narrow) {
      const std::string entries = latex_line(row.substr(1, row.size() - 2), true);
      write_display("$\\big[$ " + entries + " $\\big]$", out);
      continue;
    }
    body += body.empty() ? "{}" : "\\\\[1ex] {}";
    for (std::size_t at = 1, end = 0; at < row.size(); at = end + 2) {
      end = std::min(row.find(", ", at), row.size() - 1);
      body += (at > 1 ? " & " : "") + latex_math(row.substr(at, end - at));
    }
  }
  if (!body.empty()) write_display("$\\begin{pmatrix}" + body + "\\end{pmatrix}$", out);
  rows.clear();
}

// The text gives each summand a line, which only long ones need here.
std::vector<std::string> joined_lines(const std::string& text) {
  constexpr std::size_t longest_joined = 120;
  std::vector<std::string> out;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const std::string_view rest = trimmed(line);
    const bool continues = line.starts_with("  ") && is_among(rest.substr(0, 2), {"+ ", "- "});
    if (continues && !out.empty() && out.back().size() + rest.size() <= longest_joined) {
      out.back().append(" ").append(rest);
    } else {
      out.push_back(line);
    }
  }
  return out;
}

void write_typeset(const std::string& text, std::ostream& out) {
  std::vector<std::string> rows;
  for (const std::string& whole : joined_lines(text)) {
    std::string_view line = trimmed(whole);
    const bool display = whole.starts_with("    ") || (whole.starts_with("  ") && whole[2] != ' ');
    if (display && line.starts_with('[') && line.ends_with(']')) {
      rows.emplace_back(line);
      continue;
    }
    write_matrix(rows, out);
    if (display) {
      write_display(latex_line(line, true), out);
    } else if (line.empty()) {
      out << '\n';
    } else {
      const bool step = is_digit(whole[0]) && line.substr(1, 2) == ". ";
      const std::size_t lead = step ? 3 : line.starts_with("Proof. ") ? 7 : 0;
      if (lead > 0) out << "\n\\textbf{" << line.substr(0, lead - 1) << "} ";
      write_folded(latex_line(line.substr(lead), false), out);
    }
  }
  write_matrix(rows, out);
}

}  // namespace

void write_latex_start(std::ostream& out) {
  out << R"(\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\lineskip}{3pt}
\setlength{\lineskiplimit}{2pt}
\newcommand{\formula}[1]{{\par\leftskip=2em\hangindent=2em\noindent#1\par}}
\begin{document}
\raggedright
\null
)";
}

void write_latex(const Record& record, bool heading, bool verbose, std::ostream& out) {
  if (heading)
    write_folded("\\subsection*{\\mdseries" + latex_literal(record.text("id")) + "}", out);
  if (has_answer(record)) {
    const Statement read = parse_statement(record.text("input"));
    const std::string statement = plain_text(read);
    write_display(statement.size() > longest_typeset || read.general_from() > 0
                      ? latex_literal(record.text("input"))
                      : "$\\displaystyle " + latex_math(statement) + "$",
                  out);
    std::ostringstream answer;
    write_answer(record, read, verbose, answer);
    write_typeset(answer.str(), out);
  } else {
    write_display(latex_literal(record.text("input")), out);
  }
  for (const Json& remark : record.fields.value("remarks", Json::array())) {
    out << "\n\\textbf{Remark:}\n";
    write_folded(latex_literal(remark.get<std::string>()), out);
  }
  if (record.fields.contains("message")) {
    out << "\n\\textbf{" << name_of(record.status()) << ":}\n";
    write_folded(latex_literal(record.text("message")), out);
    if (record.fields.contains("conditions"))
      write_typeset("\nThis holds where " + conditions_in_words(record) + ".", out);
  }
  out << '\n';
}

void write_latex_end(std::ostream& out) { out << "\\end{document}\n"; }

}  // namespace prescope
