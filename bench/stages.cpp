// Solves the telescoper of each line of standard input on one thread, and prints as JSON where its
// time went. A trivial term comes first, as it does for the peer.
#include "kernels/stages.h"

#include <iostream>

#include "drivers/tasks/task.h"

namespace prescope {
namespace {

Json stages_of(const std::string& input) {
  Record record{0, {{"id", "input"}, {"input", input}}, {}};
  ThreadExecutor executor(1);
  Context context(1, executor);
  StageTimer::start();
  answer(record, "telescope", {.variables = {}, .evidence = Evidence::none}, context);
  const StageTimer::Seconds seconds = StageTimer::stop();
  Json& out = record.fields;
  for (std::size_t i = 0; i < seconds.size(); ++i) out["stages"][stage_names[i]] = seconds[i];
  out["primes"] = context.progress.images;
  out["points"] = context.progress.points;
  std::size_t bits = 0;
  for (const auto& list : record.lists) {
    for (const Polynomial& polynomial : list.second) {
      for (std::size_t i = 0; i < polynomial.terms(); ++i)
        bits += fmpz_bits(polynomial.coefficient(i));
    }
  }
  out["bytes"] = bits / 8;
  return std::move(out);
}

}  // namespace
}  // namespace prescope

int main() try {
  using namespace prescope;
  stages_of("binomial(n,k)");
  for (std::string line; std::getline(std::cin, line);) std::cout << stages_of(line) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
