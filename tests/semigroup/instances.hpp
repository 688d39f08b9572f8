// Seeded lists of generators, and values as text, so that a failed check shows both sides.
#pragma once

#include "algebra/number.hpp"

#include <numeric>
#include <random>
#include <vector>

namespace sylvester {

using Small = std::vector<std::int64_t>;

inline std::int64_t draw(std::mt19937_64& random, std::int64_t low, std::int64_t high) {
  return low + static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(high - low + 1));
}

/// Unsorted, perhaps with repeats, and with no common factor.
inline Small draw_generators(std::mt19937_64& random, std::int64_t count, std::int64_t low,
                             std::int64_t high) {
  for (;;) {
    Small list;
    std::int64_t divisor = 0;
    while (std::ssize(list) < count) {
      list.push_back(draw(random, low, high));
      divisor = std::gcd(divisor, list.back());
    }
    if (divisor == 1) return list;
  }
}

inline std::vector<Integer> integers(const Small& list) {
  std::vector<Integer> result;
  for (const std::int64_t value : list) result.push_back(integer(value));
  return result;
}

inline Integer ten_to(unsigned exponent) { return cln::expt_pos(Integer(10), exponent); }

/// From 1 to 10^digits.
inline Integer draw_digits(std::mt19937_64& random, std::int64_t digits) {
  Integer value = 0;
  while (digits-- > 0) value = 10 * value + integer(draw(random, 0, 9));
  return value + 1;
}

inline std::string text(const Number& value) { return to_string(value); }
inline std::string text(const std::vector<Integer>& list) {
  std::string result;
  for (const Integer& value : list) result += to_string(value) + " ";
  return result;
}
inline std::string text(const Small& list) { return text(integers(list)); }

} // namespace sylvester
