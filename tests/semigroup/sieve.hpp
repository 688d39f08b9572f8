// The judge of all exact values: each quantity straight from its definition, with no code in common with
// src/.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace sylvester {

class Sieve {
public:
  /// The generators are positive, with no common factor.
  explicit Sieve(std::vector<std::int64_t> generators) : generators_(std::move(generators)) {
    const std::int64_t least = *std::min_element(generators_.begin(), generators_.end());
    for (std::int64_t m = 0, run = 0; run < least; ++m) {
      bool found = m == 0;
      for (const std::int64_t b : generators_) found = found || (b <= m && contains(m - b));
      member_.push_back(found ? 1 : 0);
      run = found ? run + 1 : 0;
      if (!found) gaps_.push_back(m);
    }
  }

  bool contains(std::int64_t m) const {
    return m >= 0 && (m >= std::ssize(member_) || member_[static_cast<std::size_t>(m)] != 0);
  }
  const std::vector<std::int64_t>& gaps() const { return gaps_; }
  std::int64_t frobenius() const { return gaps_.empty() ? -1 : gaps_.back(); }

  std::vector<std::int64_t> apery() const {
    std::vector<std::int64_t> result;
    for (std::int64_t r = 0; r < generators_[0]; ++r) {
      result.push_back(r);
      while (!contains(result.back())) result.back() += generators_[0];
    }
    return result;
  }

  std::vector<std::int64_t> pseudo_frobenius() const {
    std::vector<std::int64_t> result;
    for (std::int64_t m = -1; m <= frobenius(); ++m) {
      bool maximal = !contains(m);
      for (const std::int64_t b : generators_) maximal = maximal && contains(m + b);
      if (maximal) result.push_back(m);
    }
    return result;
  }

private:
  std::vector<std::int64_t> generators_;
  std::vector<char> member_;
  std::vector<std::int64_t> gaps_;
};

/// The number of representations of each of 0..last; they must fit in 63 bits.
inline std::vector<std::int64_t> sieve_denumerants(const std::vector<std::int64_t>& generators,
                                                   std::size_t last) {
  std::vector<std::int64_t> ways(last + 1);
  ways[0] = 1;
  for (const std::int64_t b : generators)
    for (auto m = static_cast<std::size_t>(b); m <= last; ++m)
      ways[m] += ways[m - static_cast<std::size_t>(b)];
  return ways;
}

} // namespace sylvester
