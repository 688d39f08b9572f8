// The cost model: which way to hold an Apéry set.
#pragma once

#include "semigroup/apery_set.hpp"
#include "semigroup/semigroup.hpp"

namespace sylvester {

/// The Apéry set modulo the first generator.
std::unique_ptr<AperySet> apery_set(const std::vector<Integer>& generators, const SemigroupOptions& options,
                                    Budget& budget);

} // namespace sylvester
