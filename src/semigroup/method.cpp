#include "semigroup/method.hpp"

#include "semigroup/table.hpp"

namespace sylvester {

std::unique_ptr<AperySet> apery_set(const std::vector<Integer>& generators, const SemigroupOptions& options,
                                    Budget& budget) {
  return narrow_table(generators, budget, options.threads);
}

} // namespace sylvester
