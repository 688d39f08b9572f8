// The two inner loops of the Apéry table, compiled for each instruction set and chosen at run time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace sylvester {

enum class InstructionSet { portable, avx2, avx512 };

/// Those that this processor has, with the fastest last.
std::vector<InstructionSet> instruction_sets();

/// Σ q_j, Σ q_j² and Σ j·q_j over a block of cells, and the largest q_j.
struct BlockSums {
  __uint128_t cells, squares, indexed;
  std::uint64_t largest;
};
constexpr std::size_t block_length = 256;

template <class Cell>
struct RowKernels {
  /// to[j] = min(to[j], from[j] + step), where the sum stops at the largest Cell. Says whether a cell
  /// changed. If the rows overlap, each from[j] is read either before or after it is lowered.
  bool (*relax)(Cell* to, const Cell* from, std::size_t length, Cell step);
  /// Over block_length cells. The sum of squares is exact for cells of up to 32 bits.
  BlockSums (*sum_block)(const Cell* cells);
};

/// For the unsigned integers of 8, 16, 32 and 64 bits.
template <class Cell>
RowKernels<Cell> row_kernels(InstructionSet set);

} // namespace sylvester
