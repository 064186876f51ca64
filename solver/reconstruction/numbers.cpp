#include "solver/reconstruction/numbers.h"

#include <algorithm>
#include <utility>

namespace prescope {
namespace {

// For each number, its count of words times 2 plus its sign, and then the words.
Residues as_words(const std::vector<Integer>& numbers) {
  const auto size_of = [](const Integer& number) {
    return std::max<std::size_t>(static_cast<std::size_t>(fmpz_size(number.get())), 1);
  };
  std::size_t total = 0;
  for (const Integer& number : numbers) total += 1 + size_of(number);
  Residues out;
  out.reserve(total);
  for (const Integer& number : numbers) {
    out.push_back(2 * size_of(number) + (number.sign() < 0 ? 1 : 0));
    if (number.is_small()) {
      out.push_back(static_cast<Residue>(std::labs(number.small())));
    } else {
      const mp_limb_t* words = mpz_limbs_read(COEFF_TO_PTR(*number.get()));
      out.insert(out.end(), words, words + size_of(number));
    }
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
  const bool is_local = std::cmp_equal(executor.width(), executor.local_threads());
  std::vector<std::vector<Integer>> own(count);
  std::vector<Residues> words = executor.map(Split::entries, count, [&](std::size_t i) {
    own[i] = unit(i);
    return is_local ? Residues() : as_words(own[i]);
  });
  std::vector<Integer> out;
  for (std::size_t i = 0; i < count; ++i) {
    if (own[i].empty()) append_numbers(words[i], out);
    std::ranges::move(own[i], std::back_inserter(out));
    words[i] = Residues();
  }
  return out;
}

}  // namespace prescope
