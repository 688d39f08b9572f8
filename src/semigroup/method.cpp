#include "semigroup/method.hpp"

#include "semigroup/cost.hpp"
#include "semigroup/staircase.hpp"
#include "semigroup/table.hpp"

namespace sylvester {

std::unique_ptr<AperySet> apery_set(const std::vector<Integer>& generators, const SemigroupOptions& options,
                                    Budget& budget) {
  const TableEstimate table = estimate_table(generators);
  if (fits_memory(table.bytes) && table.work <= Integer(budget.left()))
    return narrow_table(generators, budget, options.threads);
  std::unique_ptr<AperySet> staircase;
  within(budget, longest_search, "the search for the staircase",
         [&](Budget& share) { staircase = std::make_unique<Staircase>(generators, share); });
  return staircase;
}

} // namespace sylvester
