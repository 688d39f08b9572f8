// Böcker and Lipták's round robin: shortest paths modulo a, one generator at a time, in time O(a) for each.
#pragma once

#include <cstddef>
#include <numeric>
#include <span>

namespace sylvester {

/// Lowers each cell r + shift to cell r plus `step`, until that changes nothing; shift < cells.size().
/// A cell that is not yet reached holds a value above all that are, to which `step` can still be added.
template <class Cell>
void round_robin(std::span<Cell> cells, std::size_t shift, const Cell& step) {
  const std::size_t a = cells.size();
  const std::size_t cycles = std::gcd(a, shift);
  const std::size_t length = a / cycles;
  const auto next = [&](std::size_t r) { return r + shift < a ? r + shift : r + shift - a; };
  for (std::size_t first = 0; first < cycles; ++first) {
    // The least cell of a cycle is final, so one turn from there is enough. In the first cycle it is N_0.
    std::size_t r = first;
    if (first > 0)
      for (std::size_t other = first + cycles; other < a; other += cycles)
        if (cells[other] < cells[r]) r = other;
    Cell value = cells[r];
    for (std::size_t i = 1; i < length; ++i) {
      r = next(r);
      value = value + step;
      value = cells[r] < value ? cells[r] : value;
      cells[r] = value;
    }
  }
}

} // namespace sylvester
