#include "elliott/box_sum.hpp"

namespace sylvester {
namespace {

/// Horner's rule on the sides [first, last) of level j - 1: add(total, j - 1, side, value of what lies
/// below).
template <class Value, class Add>
Value fold(const BoxTree& boxes, std::size_t j, std::size_t first, std::size_t last, const Value& zero,
           const Value& point, const Add& add) {
  Value total = zero;
  for (std::size_t i = first; i < last; ++i) {
    const BoxTree::Side& side = boxes.sides[j - 1][i];
    if (j == 1)
      add(total, 0, side, point);
    else
      add(total, j - 1, side, fold(boxes, j - 1, side.first, side.last, zero, point, add));
  }
  return total;
}

template <class Value, class Add>
Value fold(const BoxTree& boxes, const Value& zero, const Value& point, const Add& add) {
  if (boxes.sides.empty()) return point;
  return fold(boxes, boxes.sides.size(), 0, boxes.sides.back().size(), zero, point, add);
}

} // namespace

std::size_t BoxTree::side_count() const {
  std::size_t count = 0;
  for (const auto& level : sides) count += level.size();
  return count;
}

void for_each_box(const BoxTree& boxes, const std::function<void(std::span<const BoxTree::Side>)>& visit) {
  std::vector<BoxTree::Side> path(boxes.sides.size());
  const auto descend = [&](const auto& self, std::size_t j, std::size_t first, std::size_t last) -> void {
    if (j == 0) return visit(path);
    for (std::size_t i = first; i < last; ++i) {
      path[j - 1] = boxes.sides[j - 1][i];
      self(self, j - 1, path[j - 1].first, path[j - 1].last);
    }
  };
  descend(descend, path.size(), 0, path.empty() ? 0 : boxes.sides.back().size());
}

Integer volume(const BoxTree& boxes) {
  return fold<Integer>(boxes, 0, 1,
                       [&](Integer& total, std::size_t j, BoxTree::Side side, const Integer& below) {
                         total = total + (boxes.cuts[j][side.high] - boxes.cuts[j][side.low]) * below;
                       });
}

Integer largest_value(const BoxTree& boxes, std::span<const Integer> b) {
  return fold<Integer>(boxes, 0, 0,
                       [&](Integer& largest, std::size_t j, BoxTree::Side side, const Integer& below) {
                         largest = cln::max(largest, b[j] * (boxes.cuts[j][side.high] - 1) + below);
                       });
}

Moments box_moments(const BoxTree& boxes, std::span<const Integer> b, const Number& lambda,
                    std::size_t count) {
  // The moments of the range from 0 to each cut, as they are needed.
  std::vector<std::vector<Moments>> ranges;
  for (const auto& cuts : boxes.cuts) ranges.emplace_back(cuts.size());
  const auto range = [&](std::size_t j, std::size_t cut) -> const Moments& {
    if (ranges[j][cut].empty()) ranges[j][cut] = geometric_moments(b[j], boxes.cuts[j][cut], lambda, count);
    return ranges[j][cut];
  };
  Moments factor(count);
  return fold(boxes, Moments(count), monomial_moments(0, lambda, count),
              [&](Moments& total, std::size_t j, BoxTree::Side side, const Moments& below) {
                const Moments& high = range(j, side.high);
                const Moments& low = range(j, side.low);
                for (std::size_t p = 0; p < count; ++p) factor[p] = high[p] - low[p];
                add_product(total, factor, below);
              });
}

Moments expanded_box_moments(const BoxTree& boxes, std::span<const Integer> b, const Number& lambda,
                             std::size_t count) {
  Moments sums(count + b.size());
  for_each_box(boxes, [&](std::span<const BoxTree::Side> box) {
    const auto expand = [&](const auto& self, std::size_t j, const Integer& exponent, int sign) -> void {
      if (j < box.size()) {
        self(self, j + 1, exponent + b[j] * boxes.cuts[j][box[j].high], sign);
        return self(self, j + 1, exponent + b[j] * boxes.cuts[j][box[j].low], -sign);
      }
      const Moments term = monomial_moments(exponent, lambda, sums.size());
      for (std::size_t p = 0; p < sums.size(); ++p)
        sums[p] = sign > 0 ? sums[p] + term[p] : sums[p] - term[p];
    };
    expand(expand, 0, 0, 1);
  });
  for (const Integer& step : b) sums = quotient_moments(sums, step, lambda);
  return sums;
}

} // namespace sylvester
