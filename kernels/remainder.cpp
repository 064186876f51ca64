#include "kernels/remainder.h"

#include <algorithm>

#include "kernels/limbs.h"

namespace prescope {
namespace {

void scatter_limbs(const Residues& words, std::size_t limbs, Residue* out, std::size_t step) {
  for (std::size_t i = 0; i < limbs; ++i) out[i * step] = limb_of(words, i);
}

}  // namespace

RemainderBasis::RemainderBasis(Residues primes, const Backend& backend)
    : backend_(&backend), primes_(std::move(primes)) {
  add_node(0, primes_.size());
  Integer cofactor;
  for (const Residue prime : primes_) {
    const Modulus field(prime);
    fmpz_divexact_ui(cofactor.get(), modulus().get(), prime);
    weights_.push_back(field.inverse(field.reduce(cofactor)));
  }
}

std::size_t RemainderBasis::add_node(std::size_t begin, std::size_t end) {
  Node node;
  node.begin = begin;
  node.end = end;
  if (end - begin <= largest_group) {
    prepare_group(node);
  } else {
    node.left = add_node(begin, (begin + end) / 2);
    node.right = add_node((begin + end) / 2, end);
    node.modulus = nodes_[node.left].modulus * nodes_[node.right].modulus;
  }
  nodes_.push_back(std::move(node));
  return nodes_.size() - 1;
}

void RemainderBasis::prepare_group(Node& node) const {
  const std::span primes = std::span(primes_).subspan(node.begin, node.end - node.begin);
  for (const Residue prime : primes) fmpz_mul_ui(node.modulus.get(), node.modulus.get(), prime);
  node.limbs = static_cast<std::size_t>(node.modulus.bits()) / limb_bits + 1;
  const std::size_t step = primes.size() + 1;
  const std::size_t size = (node.limbs + 1) * step;
  node.cofactors.resize(size + widest_vector);
  Residues modulus(words_for(node.limbs) + 1);
  Residues words(modulus.size());
  const auto length = static_cast<long>(words.size());
  fmpz_get_ui_array(modulus.data(), length, node.modulus.get());
  for (std::size_t i = 0; i < primes.size(); ++i) {
    node.cofactors[i] = static_cast<Residue>((__uint128_t{1} << reciprocal_bits) / primes[i]);
    mpn_divexact_1(words.data(), modulus.data(), length, primes[i]);
    scatter_limbs(words, node.limbs, &node.cofactors[step + i], step);
  }
  mpn_neg(words.data(), modulus.data(), length);
  scatter_limbs(words, node.limbs, &node.cofactors[step + primes.size()], step);
  backend_->prepare_limbs(node.cofactors.data(), size);
}

void RemainderBasis::scale(const Integer& factor) {
  if (factor == 1) return;
  for (std::size_t i = 0; i < primes_.size(); ++i) {
    const Modulus field(primes_[i]);
    weights_[i] = field.mul(weights_[i], field.reduce(factor));
  }
}

void RemainderBasis::combine(const Node& node, const Residue* const* images, std::size_t count,
                             Integer* out) const {
  if (node.cofactors.empty()) {
    std::vector<Integer> right(count);
    combine(nodes_[node.left], images, count, out);
    combine(nodes_[node.right], images, count, right.data());
    for (std::size_t i = 0; i < count; ++i)
      out[i] = out[i] * nodes_[node.right].modulus + right[i] * nodes_[node.left].modulus;
    return;
  }
  const std::size_t primes = node.end - node.begin;
  auto* limbs = static_cast<Residue*>(thread_scratch((node.limbs + primes + 1) * block_points));
  backend_->combine_remainders({&primes_[node.begin], &weights_[node.begin], images + node.begin,
                                primes, count, node.cofactors.data(), node.limbs, limbs,
                                limbs + node.limbs * block_points});
  Residues words;
  for (std::size_t i = 0; i < count; ++i)
    gather_limbs(limbs + i, node.limbs, block_points, words, out[i]);
}

void RemainderBasis::combine(std::span<const Residues> images, std::size_t first, std::size_t count,
                             std::vector<Integer>& out) const {
  std::vector<const Residue*> columns(images.size());
  for (std::size_t done = 0; done < count; done += block_points) {
    for (std::size_t i = 0; i < images.size(); ++i) columns[i] = &images[i][first + done];
    const std::size_t before = out.size();
    out.resize(before + std::min(block_points, count - done));
    combine(nodes_.back(), columns.data(), out.size() - before, &out[before]);
    for (std::size_t i = before; nodes_.size() > 1 && i < out.size(); ++i)
      fmpz_smod(out[i].get(), out[i].get(), modulus().get());
  }
}

}  // namespace prescope
