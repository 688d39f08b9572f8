// The complement is cut into boxes one variable at a time. Sort the generators by their last exponent. Over a
// monomial x in the other variables stands a column as high as the last exponent of the first generator u
// that divides x there. The x that belong to one u are the multiples of u outside the ideal of the earlier
// generators, which is the same problem in one variable fewer. No branch is empty, so the time is polynomial
// in the number of boxes, and a generic ideal gets just one box for each corner.
#include "semigroup/monomial_ideal.hpp"

#include "semigroup/cost.hpp"

#include <algorithm>

namespace sylvester {
namespace {

using Rank = RankRows::Rank;

class Cutter {
public:
  Cutter(BoxTree& boxes, Budget& budget)
      : boxes_(boxes), budget_(budget), sorted_(boxes.cuts.size(), RankRows(boxes.cuts.size())),
        lcms_(boxes.cuts.size()) {}

  /// Cuts up the multiples of floor[at] outside the ideal of `rows`, in the variables 0..j.
  void cut(const RankRows& rows, std::size_t j, const RankRows& floor, std::size_t at) {
    budget_.spend(60 + 20 * rows.size() * rows.words());
    const Rank low = floor.rank(at, j);
    if (j == 0) return add_side(0, low, rows.rank(0, 0), 0, 0);
    order_.resize(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) order_[i] = {rows.rank(i, j), i};
    std::sort(order_.begin(), order_.end());
    RankRows& sorted = sorted_[j];
    sorted.clear();
    for (const auto& [rank, i] : order_) sorted.push_back(rows[i]);
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (sorted.rank(i, j) == low) continue;
      const std::size_t first = boxes_.sides[j - 1].size();
      lcms_.assign_minimal_lcms(sorted, i, budget_);
      cut(lcms_, j - 1, sorted, i);
      add_side(j, low, sorted.rank(i, j), first, boxes_.sides[j - 1].size());
    }
  }

private:
  void add_side(std::size_t j, Rank low, Rank high, std::size_t first, std::size_t last) {
    if (++count_ % 4096 == 0) {
      require_memory(Integer(count_ * 2 * sizeof(BoxTree::Side)), "the boxes of the staircase");
      if (count_ >> 31U != 0) throw out_of_reach("the staircase has too many boxes");
    }
    boxes_.sides[j].push_back({static_cast<std::uint16_t>(low), static_cast<std::uint16_t>(high),
                               static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(last)});
  }

  BoxTree& boxes_;
  Budget& budget_;
  std::vector<RankRows> sorted_; ///< for each level of the recursion
  RankRows lcms_;
  std::vector<std::pair<Rank, std::size_t>> order_;
  std::size_t count_ = 0;
};

/// The rank of the largest exponent in use that is at most x.
Rank rank_below(const std::vector<Integer>& exponents, const Integer& x) {
  if (!cln::plusp(x)) return 0;
  return static_cast<Rank>(std::upper_bound(exponents.begin(), exponents.end(), x) - exponents.begin() - 1);
}

} // namespace

MonomialIdeal::MonomialIdeal(std::size_t variables)
    : exponents_(variables, std::vector<Integer>{0}), rows_(variables), query_(variables) {
  query_.push_back();
}

std::optional<std::size_t> MonomialIdeal::divisor_of(std::span<const Integer> x, Budget& budget) {
  std::size_t support = 0;
  for (std::size_t j = 0; j < exponents_.size(); ++j) {
    query_.set_rank(0, j, rank_below(exponents_[j], x[j]));
    support += query_.rank(0, j) > 0 ? 1 : 0;
  }
  const std::size_t found = rows_.find_divisor(query_[0]);
  budget.spend(20 + 4 * exponents_.size() + 25 * support + found * (rows_.words() + 7) / 12);
  return found < rows_.size() ? std::optional(found) : std::nullopt;
}

std::vector<std::size_t> MonomialIdeal::divisors_of(std::span<const Integer> x, Budget& budget) {
  std::vector<std::size_t> found;
  budget.spend(100 + rows_.size() * (rows_.words() + 3) / 2);
  for (std::size_t i = divisor_of(x, budget).value_or(rows_.size()); i < rows_.size(); ++i)
    if (rows_.divides(rows_[i], query_[0])) found.push_back(i);
  return found;
}

void MonomialIdeal::compact(std::size_t j) {
  std::vector<Rank> renamed(exponents_[j].size());
  for (std::size_t i = 0; i < rows_.size(); ++i) renamed[static_cast<std::size_t>(rows_.rank(i, j))] = 1;
  renamed[0] = 0;
  std::size_t kept = 1;
  for (std::size_t rank = 1; rank < renamed.size(); ++rank) {
    if (renamed[rank] == 0) continue;
    renamed[rank] = static_cast<Rank>(kept);
    exponents_[j][kept++] = exponents_[j][rank];
  }
  exponents_[j].resize(kept);
  for (std::size_t i = 0; i < rows_.size(); ++i)
    rows_.set_rank(i, j, renamed[static_cast<std::size_t>(rows_.rank(i, j))]);
}

std::vector<std::size_t> MonomialIdeal::add(std::span<const Integer> x, Budget& budget) {
  budget.spend((100 + rows_.size()) * (exponents_.size() + 1));
  for (std::size_t j = 0; j < exponents_.size(); ++j) {
    std::vector<Integer>& exponents = exponents_[j];
    if (exponents.size() >= std::min(capacity, 2 * rows_.size() + 16)) compact(j);
    if (exponents.size() >= capacity)
      throw out_of_reach("the staircase has more than " + std::to_string(capacity) +
                         " steps in one direction");
    Rank rank = rank_below(exponents, x[j]);
    if (exponents[static_cast<std::size_t>(rank)] < x[j]) {
      exponents.insert(exponents.begin() + ++rank, x[j]);
      for (std::size_t i = 0; i < rows_.size(); ++i)
        rows_.set_rank(i, j, static_cast<Rank>(rows_.rank(i, j) + (rows_.rank(i, j) >= rank ? 1 : 0)));
    }
    query_.set_rank(0, j, rank);
  }
  std::vector<std::size_t> multiples;
  for (std::size_t i = 0; i < rows_.size(); ++i)
    if (rows_.divides(query_[0], rows_[i])) multiples.push_back(i);
  rows_.erase(multiples);
  rows_.push_back(query_[0]);
  return multiples;
}

std::vector<std::size_t> MonomialIdeal::neighbours(std::size_t i, Budget& budget) const {
  std::vector<std::size_t> found = RankRows(exponents_.size()).assign_minimal_lcms(rows_, i, budget);
  std::erase_if(found, [&](std::size_t other) {
    for (std::size_t j = 0; j < exponents_.size(); ++j)
      if (rows_.rank(i, j) > 0 && rows_.rank(other, j) > 0) return false;
    return true;
  });
  return found;
}

bool MonomialIdeal::is_artinian() const {
  std::size_t pure_powers = 0; // the generators are minimal, so no variable has two
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    std::size_t support = 0;
    for (std::size_t j = 0; j < exponents_.size(); ++j) support += rows_.rank(i, j) > 0 ? 1 : 0;
    pure_powers += support == 1 ? 1 : 0;
  }
  return pure_powers == exponents_.size();
}

BoxTree MonomialIdeal::complement(Budget& budget) const {
  const std::size_t k = exponents_.size();
  BoxTree boxes{exponents_, std::vector<std::vector<BoxTree::Side>>(k)};
  RankRows origin(k);
  origin.push_back();
  if (k > 0) Cutter(boxes, budget).cut(rows_, k - 1, origin, 0);
  return boxes;
}

std::vector<std::vector<Integer>> MonomialIdeal::corners(const BoxTree& complement, Budget& budget) const {
  // The top of a box is a corner if a step in each direction j meets a generator with just that exponent at
  // j.
  const std::size_t k = exponents_.size();
  budget.spend(100 * k * rows_.size());
  std::vector<std::vector<RankRows>> walls;
  for (std::size_t j = 0; j < k; ++j) {
    walls.emplace_back(exponents_[j].size(), RankRows(k));
    for (std::size_t i = 0; i < rows_.size(); ++i)
      if (rows_.rank(i, j) > 0) walls[j][static_cast<std::size_t>(rows_.rank(i, j))].push_back(rows_[i]);
  }
  std::vector<std::vector<Integer>> found;
  RankRows top(k);
  top.push_back();
  for_each_box(complement, [&](std::span<const BoxTree::Side> box) {
    for (std::size_t j = 0; j < k; ++j) top.set_rank(0, j, static_cast<Rank>(box[j].high - 1));
    for (std::size_t j = 0; j < k; ++j) {
      const RankRows& wall = walls[j][box[j].high];
      budget.spend(60 + wall.size());
      top.set_rank(0, j, static_cast<Rank>(box[j].high));
      if (wall.find_divisor(top[0]) == wall.size()) return;
      top.set_rank(0, j, static_cast<Rank>(box[j].high - 1));
    }
    std::vector<Integer>& corner = found.emplace_back(k);
    for (std::size_t j = 0; j < k; ++j) corner[j] = exponents_[j][box[j].high] - 1;
  });
  return found;
}

} // namespace sylvester
