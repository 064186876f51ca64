#include "solver/reconstruction/numbers.h"

#include <algorithm>
#include <utility>

namespace prescope {
namespace {

// For each number, its count of words times 2 plus its sign, and then the words.
Residues as_words(std::vector<Integer> numbers) {
  Residues out;
  for (Integer& number : numbers) {
    const auto size = std::max<std::size_t>(static_cast<std::size_t>(fmpz_size(number.get())), 1);
    out.push_back(2 * size + (number.sign() < 0 ? 1 : 0));
    out.resize(out.size() + size);
    fmpz_abs(number.get(), number.get());
    fmpz_get_ui_array(&out[out.size() - size], static_cast<long>(size), number.get());
  }
  return out;
}

void append_numbers(const Residues& words, std::vector<Integer>& out) {
  for (std::size_t i = 0; i < words.size(); i += 1 + words[i] / 2) {
    fmpz* number = out.emplace_back().get();
    fmpz_set_ui_array(number, &words[i + 1], static_cast<long>(words[i] / 2));
    if (words[i] % 2 == 1) fmpz_neg(number, number);
  }
}

}  // namespace

std::vector<Integer> map_numbers(Executor& executor, std::size_t count,
                                 const std::function<std::vector<Integer>(std::size_t)>& unit) {
  if (count == 1) return unit(0);
  std::vector<Integer> out;
  if (std::cmp_equal(executor.width(), executor.local_threads())) {
    std::vector<std::vector<Integer>> parts(count);
    executor.map(Split::entries, count, [&](std::size_t i) {
      parts[i] = unit(i);
      return Residues();
    });
    for (std::vector<Integer>& part : parts) std::ranges::move(part, std::back_inserter(out));
    return out;
  }
  for (const Residues& words :
       executor.map(Split::entries, count, [&](std::size_t i) { return as_words(unit(i)); }))
    append_numbers(words, out);
  return out;
}

}  // namespace prescope
