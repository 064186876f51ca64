#include "drivers/library/prescope.h"

#include <fmt/ranges.h>

#include <chrono>
#include <future>
#include <random>
#include <sstream>

#include "drivers/output/formulas.h"
#include "drivers/output/print.h"
#include "drivers/tasks/task.h"
#include "kernels/dispatch.h"
#include "solver/language/parser.h"

namespace prescope {
namespace {

constexpr int most_threads = 1024;

void expect(bool holds, std::string_view otherwise) {
  if (!holds) throw std::invalid_argument(printable(otherwise));
}

void check_members(const Problem& problem) {
  try {
    if (!problem.task.empty()) task_named(problem.task);
  } catch (const UsageError& error) {
    expect(false, error.what());
  }
  for (const std::string& name : {problem.variable, problem.index}) {
    expect(name.empty() || is_name(name),
           fmt::format("'{}' is no name: that is a letter, then letters or digits", name));
  }
  expect(!problem.certificate || !problem.factored, "certificate and factored exclude each other");
  expect(problem.threads >= 1 && problem.threads <= most_threads,
         fmt::format("threads must be from 1 to {}", most_threads));
  expect(problem.time_limit >= 0, "time_limit must be a positive number of seconds, or 0");
  default_backend();
}

std::uint64_t seed_of(const Problem& problem) {
  if (problem.seed) return *problem.seed;
  std::random_device device;
  return std::uniform_int_distribution<std::uint64_t>()(device);
}

Observer stop_after(double seconds) {
  if (seconds == 0) return {};
  return [seconds, start = std::chrono::steady_clock::now()](const Progress&) {
    if (std::chrono::steady_clock::now() - start > std::chrono::duration<double>(seconds)) {
      throw Verdict(Status::limit,
                    fmt::format("the time limit of {} s has passed; raise time_limit", seconds));
    }
  };
}

Record record_of(const Problem& problem) {
  free_caches_at_thread_exit();
  const Options options{.variables = {problem.variable, problem.index},
                        .evidence = Evidence::of_proofs,
                        .exact = problem.exact,
                        .factored = problem.factored,
                        .expanded = problem.certificate};
  ThreadExecutor executor(problem.threads);
  Context context(seed_of(problem), executor, stop_after(problem.time_limit));
  Record out{0, {{"id", "input"}, {"input", problem.input}}, {}};
  answer(out, problem.task, options, context);
  return out;
}

}  // namespace

struct Answer::Content {
  Record record;
};

Answer::Answer(std::shared_ptr<const Content> content) : content_(std::move(content)) {}

std::string Answer::status() const { return content_->record.text("status"); }

std::string Answer::message() const { return content_->record.fields.value("message", ""); }

std::vector<std::string> Answer::coefficients() const {
  free_caches_at_thread_exit();
  const Record& record = content_->record;
  std::vector<std::string> out;
  for (const char* key : {"telescoper", "annihilator"}) {
    if (!record.lists.contains(key)) continue;
    const Names names = record.coefficient_names();
    for (const Polynomial& coefficient : record.list(key)) out.push_back(coefficient.text(names));
  }
  return out;
}

std::string Answer::print(std::string_view format) const {
  free_caches_at_thread_exit();
  const std::optional<Format> known = format_named(format);
  if (!known) {
    throw std::invalid_argument(fmt::format("there is no format '{}'; there are {}",
                                            printable(format), fmt::join(format_names, ", ")));
  }
  std::ostringstream out;
  out.imbue(std::locale::classic());  // the caller's locale might group digits
  prescope::print(content_->record, *known, false, out);
  return std::move(out).str();
}

// OpenMP keeps a pool of threads for each thread that uses it. A forked child would wait for ever
// for the threads of its parent's pool. So a parallel solve runs in a new thread, with a new pool
// that ends when the thread does.
Answer solve(const Problem& problem) {
  check_members(problem);
  Record record = problem.threads == 1
                      ? record_of(problem)
                      : std::async(std::launch::async, record_of, std::cref(problem)).get();
  return Answer(std::make_shared<const Answer::Content>(Answer::Content{std::move(record)}));
}

}  // namespace prescope
