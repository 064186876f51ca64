// Solves the telescoper of each line of standard input on one thread, and prints as JSON where its
// time went. A trivial term comes first, as it does for the peer.
#include "kernels/stages.h"

#include <iostream>

#include "drivers/tasks/task.h"

namespace prescope {
namespace {

Json stages_of(const std::string& input, Evidence evidence) {
  Record record{0, {{"id", "input"}, {"input", input}}, {}};
  ThreadExecutor executor(1);
  Context context(1, executor);
  StageTimer::start();
  answer(record, "telescope", {.variables = {}, .evidence = evidence}, context);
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

int main(int count, char** arguments) try {
  using namespace prescope;
  if (count > 2 || (count == 2 && std::string_view(arguments[1]) != "--certified"))
    throw std::invalid_argument("usage: prescope_stages [--certified]");
  const Evidence evidence = count == 2 ? Evidence::all : Evidence::none;
  stages_of("binomial(n,k)", evidence);
  for (std::string line; std::getline(std::cin, line);)
    std::cout << stages_of(line, evidence) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
