// The C++ interface of prescope. It needs C++17. library.md in the manual has the details.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace prescope {

// The members mean what the program's options of the same names do. Set them by name: later
// versions may add some.
struct Problem {
  std::string input;
  std::string task;      // telescope, recurrence, prove or explain; if empty, the input decides
  std::string variable;  // of the operator; if empty, the input decides
  std::string index;     // of a bare term; if empty, k
  bool certificate = false;
  bool factored = false;
  bool exact = false;
  int threads = 1;
  double time_limit = 0;              // in seconds, checked between steps; 0 is none
  std::optional<std::uint64_t> seed;  // if there is none, a random one
};

class Answer;

// A fault of the input, or a limit, becomes the status of the answer. A wrong value of another
// member throws std::invalid_argument. Several threads may call this at once.
[[gnu::visibility("default")]] Answer solve(const Problem& problem);

// It never changes. Copies are cheap, and threads may share one.
class [[gnu::visibility("default")]] Answer {
 public:
  // There is no move, so that no answer is ever empty.
  Answer(const Answer&) = default;
  Answer& operator=(const Answer&) = default;
  ~Answer() = default;

  // solved, proved, disproved, no-telescoper, undefined, unsupported, invalid, limit or failed.
  std::string status() const;
  // The cause, for the last six of these; otherwise empty.
  std::string message() const;
  // Those of S^0, S^1, ... (or D^0, D^1, ...) in the telescoper or the annihilator, as expanded
  // polynomials. Empty if the answer has neither.
  std::vector<std::string> coefficients() const;
  // What the program prints with this --format. An unknown one throws std::invalid_argument.
  std::string print(std::string_view format = "text") const;

 private:
  struct Content;
  explicit Answer(std::shared_ptr<const Content> content);
  friend Answer solve(const Problem& problem);

  std::shared_ptr<const Content> content_;
};

}  // namespace prescope
