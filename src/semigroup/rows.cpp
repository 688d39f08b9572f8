#include "semigroup/rows.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <type_traits>

namespace sylvester {
namespace {

// These two are inlined into a function for each target, which decides the instructions that they become.

template <class Cell, std::size_t Bytes>
[[gnu::always_inline]] inline bool relax(Cell* to, const Cell* from, std::size_t length, Cell step) {
  using Vector [[gnu::vector_size(Bytes)]] = Cell;
  constexpr std::size_t lanes = Bytes / sizeof(Cell);
  if constexpr (lanes > 1) {
    if (length < lanes) return relax<Cell, (Bytes > 16 ? 16 : sizeof(Cell))>(to, from, length, step);
  }
  const Vector ceiling = Vector{} + static_cast<Cell>(std::numeric_limits<Cell>::max() - step);
  Vector changed{};
  for (std::size_t next = 0; next < length; next += lanes) {
    const std::size_t j = std::min(next, length - lanes); // relaxing a cell twice does no harm
    Vector old;
    Vector offer;
    std::memcpy(&old, to + j, Bytes);
    std::memcpy(&offer, from + j, Bytes);
    offer = (offer < ceiling ? offer : ceiling) + step;
    offer = offer < old ? offer : old;
    changed |= offer ^ old;
    std::memcpy(to + j, &offer, Bytes);
  }
  std::uint64_t words[(Bytes + 7) / 8] = {};
  std::memcpy(words, &changed, Bytes);
  std::uint64_t any = 0;
  for (const std::uint64_t word : words) any |= word;
  return any != 0;
}

template <class Cell>
[[gnu::always_inline]] inline BlockSums sum_block(const Cell* cells) {
  // The narrowest accumulators that a block cannot overflow, since narrow ones vectorise best.
  using Sum = std::conditional_t<sizeof(Cell) <= 2, std::uint32_t,
                                 std::conditional_t<sizeof(Cell) == 4, std::uint64_t, __uint128_t>>;
  using Square = std::conditional_t<sizeof(Cell) == 1, std::uint32_t,
                                    std::conditional_t<sizeof(Cell) == 2, std::uint64_t, __uint128_t>>;
  Sum sum = 0;
  Sum indexed = 0;
  Square squares = 0;
  Cell largest = 0;
  for (std::uint32_t j = 0; j < block_length; ++j) {
    const Sum q = cells[j];
    sum += q;
    indexed += q * j;
    squares += static_cast<Square>(q * q);
    largest = cells[j] > largest ? cells[j] : largest;
  }
  return {sum, squares, indexed, largest};
}

template <class Cell>
struct Portable {
  static bool row(Cell* to, const Cell* from, std::size_t length, Cell step) {
    return relax<Cell, 16>(to, from, length, step);
  }
  static BlockSums block(const Cell* cells) { return sum_block(cells); }
};

#ifdef __x86_64__
template <class Cell>
struct Avx2 {
  [[gnu::target("avx2")]] static bool row(Cell* to, const Cell* from, std::size_t length, Cell step) {
    return relax<Cell, 32>(to, from, length, step);
  }
  [[gnu::target("avx2")]] static BlockSums block(const Cell* cells) { return sum_block(cells); }
};

template <class Cell>
struct Avx512 {
  [[gnu::target("avx512bw")]] static bool row(Cell* to, const Cell* from, std::size_t length, Cell step) {
    return relax<Cell, 64>(to, from, length, step);
  }
  [[gnu::target("avx512bw")]] static BlockSums block(const Cell* cells) { return sum_block(cells); }
};
#endif

} // namespace

std::vector<InstructionSet> instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::portable};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) sets.push_back(InstructionSet::avx2);
  if (__builtin_cpu_supports("avx512bw")) sets.push_back(InstructionSet::avx512);
#endif
  return sets;
}

template <class Cell>
RowKernels<Cell> row_kernels([[maybe_unused]] InstructionSet set) {
#ifdef __x86_64__
  if (set == InstructionSet::avx512) return {Avx512<Cell>::row, Avx512<Cell>::block};
  if (set == InstructionSet::avx2) return {Avx2<Cell>::row, Avx2<Cell>::block};
#endif
  return {Portable<Cell>::row, Portable<Cell>::block};
}

template RowKernels<std::uint8_t> row_kernels(InstructionSet);
template RowKernels<std::uint16_t> row_kernels(InstructionSet);
template RowKernels<std::uint32_t> row_kernels(InstructionSet);
template RowKernels<std::uint64_t> row_kernels(InstructionSet);

} // namespace sylvester
