// A matrix modulo a prime: FLINT's nmod_mat as a value.
#pragma once

#include <utility>

#include "kernels/modulus.h"

namespace prescope {

class ModularMatrix {
 public:
  ModularMatrix(std::size_t rows, std::size_t columns, Residue prime) {
    nmod_mat_init(&value_, static_cast<long>(rows), static_cast<long>(columns), prime);
  }
  ModularMatrix(ModularMatrix&& other) noexcept : ModularMatrix(0, 0, other.value_.mod.n) {
    std::swap(value_, other.value_);
  }
  ModularMatrix& operator=(ModularMatrix&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~ModularMatrix() { nmod_mat_clear(&value_); }

  std::size_t rows() const { return static_cast<std::size_t>(value_.r); }
  std::size_t columns() const { return static_cast<std::size_t>(value_.c); }
  Residue& operator()(std::size_t i, std::size_t j) { return nmod_mat_entry(&value_, i, j); }
  Residue operator()(std::size_t i, std::size_t j) const { return nmod_mat_entry(&value_, i, j); }

  // Becomes its reduced row echelon form, and gives the rank.
  std::size_t reduce() { return static_cast<std::size_t>(nmod_mat_rref(&value_)); }
  // A square matrix whose first columns span the kernel, and their number.
  std::pair<ModularMatrix, std::size_t> kernel() const {
    ModularMatrix out(columns(), columns(), value_.mod.n);
    const auto nullity = static_cast<std::size_t>(nmod_mat_nullspace(&out.value_, &value_));
    return {std::move(out), nullity};
  }
  friend ModularMatrix operator*(const ModularMatrix& a, const ModularMatrix& b) {
    ModularMatrix out(a.rows(), b.columns(), a.value_.mod.n);
    nmod_mat_mul(&out.value_, &a.value_, &b.value_);
    return out;
  }

 private:
  nmod_mat_struct value_{};
};

}  // namespace prescope
