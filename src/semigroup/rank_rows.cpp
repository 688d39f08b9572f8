#include "semigroup/rank_rows.hpp"

namespace sylvester {

void RankRows::erase(const std::vector<std::size_t>& positions) {
  erase_positions(data_, positions, words_);
  size_ -= positions.size();
}

std::size_t RankRows::find_divisor(Row v) const {
  const Word lead = v[0];
  Row u = data_.data();
  for (std::size_t i = 0; i < size_; ++i, u += words_)
    if (std::bit_cast<__uint128_t>(u[0] > lead) == 0 && divides(u, v)) return i;
  return size_;
}

std::vector<std::size_t> RankRows::assign_minimal_lcms(const RankRows& rows, std::size_t pivot,
                                                       Budget& budget) {
  clear();
  std::vector<std::size_t> sources;
  std::vector<std::size_t> multiples;
  std::vector<Word> lcm(words_);
  const Row u = rows[pivot];
  std::size_t comparisons = 0;
  for (std::size_t i = 0; i < pivot; ++i) {
    const Row v = rows[i];
    for (std::size_t w = 0; w < words_; ++w) lcm[w] = u[w] > v[w] ? u[w] : v[w];
    const std::size_t divisor = find_divisor(lcm.data());
    comparisons += divisor + 4;
    if (divisor < size_) {
      // A row that has just divided one is likely to divide more, so it moves toward the front.
      for (std::size_t w = 0; w < words_; ++w)
        std::swap(data_[divisor * words_ + w], data_[divisor / 2 * words_ + w]);
      std::swap(sources[divisor], sources[divisor / 2]);
      continue;
    }
    budget.spend(comparisons + (size_ + 20) * words_);
    comparisons = 0;
    multiples.clear();
    for (std::size_t kept = 0; kept < size_; ++kept)
      if (divides(lcm.data(), (*this)[kept])) multiples.push_back(kept);
    erase(multiples);
    erase_positions(sources, multiples);
    push_back(lcm.data());
    sources.push_back(i);
  }
  budget.spend(100 + comparisons + 2 * pivot * words_);
  return sources;
}

} // namespace sylvester
