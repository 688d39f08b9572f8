// The inner step of a sweep. With a ≤ 256 and b < 2^14 the quotients ⌊N_r/a⌋ fill a few vectors of 16-bit
// cells, and each generator takes N ← min(N, shift(N, 2^i·b) + 2^i·b) for i = 0, 1, ... until that changes
// nothing. Somewhat larger instances go by round robin. Each N_r is below ab, which rules out overflow.
#include "semigroup/small_semigroup.hpp"

#include "semigroup/round_robin.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace sylvester {
namespace {

using Vector [[gnu::vector_size(16)]] = std::int16_t;
constexpr std::size_t lanes = 8;
constexpr std::size_t doubling_modulus = 256;
constexpr std::int16_t doubling_bound = 16'000;
constexpr std::size_t round_robin_modulus = 1024;
/// s(A) < (ab)²/2, so this bound on ab keeps it in 63 bits.
constexpr std::int64_t element_bound = std::int64_t{1} << 31U;

Vector load(const std::int16_t* cells) {
  Vector vector;
  std::memcpy(&vector, cells, sizeof vector);
  return vector;
}

void store(std::int16_t* cells, Vector vector) { std::memcpy(cells, &vector, sizeof vector); }

} // namespace

void SmallSemigroup::by_doubling(std::span<const std::int64_t> generators, std::size_t a) {
  // `rows` holds the table plus 1 and then the table, so a shift is one load with its carry built in.
  // The lanes of `table` past a stay 0, and no offer is negative.
  const std::size_t vectors = (a + lanes - 1) / lanes;
  std::array<Vector, doubling_modulus / lanes> table;
  std::array<std::int16_t, 2 * doubling_modulus + lanes> rows;
  const auto publish = [&] {
    for (std::size_t v = 0; v < vectors; ++v) store(&rows[v * lanes], table[v] + 1);
    for (std::size_t v = 0; v < vectors; ++v) store(&rows[a + v * lanes], table[v]);
  };
  std::fill_n(table.begin(), vectors, Vector{} + doubling_bound);
  table[vectors - 1] &= Vector{0, 1, 2, 3, 4, 5, 6, 7} <= static_cast<std::int16_t>((a - 1) % lanes);
  table[0][0] = 0;
  publish();

  const auto modulus = static_cast<std::uint32_t>(a);
  for (const std::int64_t b : generators) {
    std::uint32_t quotient = static_cast<std::uint32_t>(b) / modulus;
    std::uint32_t shift = static_cast<std::uint32_t>(b) % modulus;
    for (std::size_t multiple = 1; multiple < a && shift != 0; multiple *= 2) {
      Vector changed{};
      for (std::size_t v = 0; v < vectors; ++v) {
        const Vector offer = load(&rows[a - shift + v * lanes]) + static_cast<std::int16_t>(quotient);
        changed |= offer < table[v];
        table[v] = offer < table[v] ? offer : table[v];
      }
      if (std::bit_cast<__uint128_t>(changed) == 0) break;
      publish();
      quotient = 2 * quotient + (2 * shift >= modulus ? 1 : 0);
      shift = 2 * shift - (2 * shift >= modulus ? modulus : 0);
    }
  }
  quotients_.assign(&rows[a], &rows[2 * a]);
}

void SmallSemigroup::by_round_robin(std::span<const std::int64_t> generators, std::size_t a,
                                    std::int64_t unreached) {
  quotients_.assign(a, unreached);
  quotients_[0] = 0;
  for (const std::int64_t b : generators) {
    const std::size_t shift = static_cast<std::size_t>(b) % a;
    if (b < quotients_[shift]) round_robin<std::int64_t>(quotients_, shift, b);
  }
  for (std::int64_t& cell : quotients_)
    cell = static_cast<std::uint32_t>(cell) / static_cast<std::uint32_t>(a);
}

std::optional<SmallSemigroup::Values> SmallSemigroup::solve(std::span<const std::int64_t> generators,
                                                            Budget& budget) {
  std::int64_t least = generators[0];
  std::int64_t largest = least;
  for (const std::int64_t b : generators) {
    least = std::min(least, b);
    largest = std::max(largest, b);
  }
  const auto a = static_cast<std::size_t>(least);
  if (a > round_robin_modulus || largest >= element_bound || least * largest >= element_bound)
    return std::nullopt;
  if (a <= doubling_modulus && largest < doubling_bound) {
    budget.spend(100 + 3 * a + generators.size() * (10 + a / 4));
    by_doubling(generators, a);
  } else {
    budget.spend(100 + 3 * a + generators.size() * (30 + a));
    by_round_robin(generators, a, least * largest);
  }
  Values values{-1, 0, 0};
  for (std::int64_t r = 0; r < least; ++r) {
    const std::int64_t q = quotients_[static_cast<std::size_t>(r)];
    const std::int64_t last_gap = r + (q - 1) * least;
    values.frobenius = std::max(values.frobenius, last_gap);
    values.genus += q;
    values.gap_sum += q * (r + last_gap);
  }
  values.gap_sum /= 2;
  return values;
}

} // namespace sylvester
