// A triangular basis comes from the chain of gcds of a, b_1, b_2, ..., and FLINT's LLL shortens it.
#include "semigroup/lattice.hpp"

#include "algebra/flint_number.hpp"
#include "semigroup/cost.hpp"

#include <flint/fmpz_lll.h>

#include <algorithm>

namespace sylvester {
namespace {

class Matrix {
public:
  Matrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  Matrix(const Matrix&) = delete;
  Matrix& operator=(const Matrix&) = delete;
  ~Matrix() { fmpz_mat_clear(&matrix_); }
  fmpz_mat_struct* get() { return &matrix_; }
  fmpz* at(std::size_t i, std::size_t j) { return &matrix_.rows[i][j]; }

private:
  fmpz_mat_struct matrix_{};
};

Integer quotient_by_modulus(const std::vector<Integer>& generators, const LatticeVector& v) {
  Integer sum = 0;
  for (std::size_t j = 1; j < generators.size(); ++j) sum = sum + generators[j] * v[j - 1];
  return cln::floor1(sum, generators[0]);
}

} // namespace

Lattice::Lattice(std::vector<Integer> generators, Budget& budget)
    : generators_(std::move(generators)), unit_(rank()) {
  const std::size_t k = rank();
  const Integer& a = generators_[0];
  for (std::size_t j = 0; j <= k; ++j) scales_.push_back(bit_length(generators_[(j + 1) % (k + 1)]));
  const Integer bits = *std::max_element(scales_.begin(), scales_.end());
  const std::size_t shortest = *std::min_element(scales_.begin(), scales_.end());
  for (std::size_t& scale : scales_) scale -= shortest;
  charge(budget, Integer(k) * (Integer(k) * product_cost(bits) + cln::square(bits >> 5)));

  Integer divisor = a; // b·unit ≡ divisor (mod a)
  for (std::size_t i = 0; i < k; ++i) {
    Integer old_part;
    Integer new_part;
    const Integer next = cln::xgcd(divisor, generators_[i + 1], &old_part, &new_part);
    LatticeVector v(k + 1);
    for (std::size_t j = 0; j < i; ++j) {
      v[j] = cln::mod(-cln::exquo(generators_[i + 1], next) * unit_[j], a);
      unit_[j] = cln::mod(unit_[j] * old_part, a);
    }
    v[i] = cln::exquo(divisor, next);
    v[k] = quotient_by_modulus(generators_, v);
    basis_.push_back(std::move(v));
    unit_[i] = new_part;
    divisor = next;
  }
  if (k < 2) return;
  charge(budget, Integer(k * k) * (3000 + bits * (Integer(4 * k) + 60 + (bits >> 7))));
  reduce_basis();
}

void Lattice::reduce_basis() {
  const std::size_t k = rank();
  Matrix scaled(k, k + 1);
  for (std::size_t i = 0; i < k; ++i)
    for (std::size_t j = 0; j <= k; ++j) set(scaled.at(i, j), basis_[i][j] << Integer(scales_[j]));
  fmpz_lll_t context;
  fmpz_lll_context_init_default(context);
  fmpz_lll(scaled.get(), nullptr, context);
  for (std::size_t i = 0; i < k; ++i)
    for (std::size_t j = 0; j <= k; ++j) basis_[i][j] = to_integer(scaled.at(i, j)) >> Integer(scales_[j]);
}

Integer Lattice::length(const LatticeVector& v) const {
  Integer sum = 0;
  for (std::size_t j = 0; j < v.size(); ++j)
    sum = sum + (scales_[j] == 0 ? cln::abs(v[j]) : cln::abs(v[j]) << Integer(scales_[j]));
  return sum;
}

LatticeVector Lattice::positive_point(const Integer& r, Budget& budget) const {
  // Rounding in the basis moves a point by at most half of each basis vector, so aim that far inside ℕ^k.
  const std::size_t k = rank();
  const Integer& a = generators_[0];
  charge(budget, Integer(k * k * (k + 8)) * product_cost(bit_length(a)));
  LatticeVector x(k + 1);
  if (k == 0) return x;
  Matrix columns(k, k);
  Matrix offset(k, 1);
  for (std::size_t j = 0; j < k; ++j) {
    Integer spread = 0;
    for (std::size_t i = 0; i < k; ++i) {
      set(columns.at(j, i), basis_[i][j]);
      spread = spread + cln::abs(basis_[i][j]);
    }
    x[j] = cln::mod(unit_[j] * r, a);
    set(offset.at(j, 0), (spread >> 1) + 1 - x[j]);
  }
  Matrix numerators(k, 1);
  FlintInteger denominator;
  fmpz_mat_solve(numerators.get(), denominator.get(), columns.get(), offset.get());
  for (std::size_t i = 0; i < k; ++i) {
    const Integer times = cln::round1(to_integer(numerators.at(i, 0)), denominator.value());
    for (std::size_t j = 0; j < k; ++j) x[j] = x[j] + times * basis_[i][j];
  }
  x[k] = quotient_by_modulus(generators_, x);
  return x;
}

} // namespace sylvester
