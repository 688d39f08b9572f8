// Seeded random numbers that are the same with every compiler and standard library (SplitMix64).
#pragma once

#include "algebra/number.hpp"

namespace sylvester {

/// A one-to-one scrambling of 64 bits. It is arithmetic modulo 2^64.
constexpr std::uint64_t scrambled(std::uint64_t z) {
  z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
  z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
  return z ^ (z >> 31U);
}

class Random {
public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  std::uint64_t next() { return scrambled(state_ += 0x9E3779B97F4A7C15U); }
  /// In 0..n - 1, for a positive n far below 2^64.
  std::size_t below(std::size_t n) { return next() % n; }
  int between(int low, int high) {
    return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1));
  }
  /// In 0..2^count - 1.
  Integer bits(std::size_t count) {
    Integer n = 0;
    for (; count > 32; count -= 32) n = (n << 32) + Integer(next() >> 32U);
    return count == 0 ? n : (n << Integer(count)) + Integer(next() >> (64 - count));
  }

private:
  std::uint64_t state_;
};

} // namespace sylvester
