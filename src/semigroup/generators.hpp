// Lists of generators.
#pragma once

#include "algebra/number.hpp"

#include <span>
#include <vector>

namespace sylvester {

/// Throws Fault::undefined unless there are some, all positive, with no common factor.
void validate_generators(std::span<const Integer> generators);
void validate_generators(std::span<const std::int64_t> generators);

/// The least generator a, and then the least of each other class modulo a, in increasing order.
std::vector<Integer> least_of_each_class(const std::vector<Integer>& generators);

} // namespace sylvester
