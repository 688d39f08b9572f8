// The Apéry table for generators of any size over a small modulus. Time O(ka) sums; memory a integers.
#include "semigroup/cost.hpp"
#include "semigroup/round_robin.hpp"
#include "semigroup/table.hpp"

#include <algorithm>

namespace sylvester {
namespace {

class WideTable final : public Table {
public:
  WideTable(const std::vector<Integer>& generators, Budget& budget) : Table(generators) {
    const Integer& a = generators[0];
    const Integer unreached = a * *std::max_element(generators.begin(), generators.end());
    const Integer bits = bit_length(unreached);
    require_memory(a * integer_bytes(bits), "a table modulo " + magnitude(a));
    charge(budget, a * Integer(generators.size()) * 2 * sum_cost(bits));
    cells_.assign(modulus(), unreached);
    cells_[0] = 0;
    for (const Integer& b : generators) {
      const std::size_t shift = to_size(cln::mod(b, a));
      if (b < cells_[shift]) round_robin<Integer>(cells_, shift, b);
    }
    largest_ = *std::max_element(cells_.begin(), cells_.end());
  }
  Integer largest(Budget&) override { return largest_; }

private:
  Integer at(std::size_t r) const override { return cells_[r]; }

  std::vector<Integer> cells_;
  Integer largest_;
};

} // namespace

std::unique_ptr<AperySet> wide_table(const std::vector<Integer>& generators, Budget& budget) {
  return std::make_unique<WideTable>(generators, budget);
}

} // namespace sylvester
