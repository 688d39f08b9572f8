// A proof from the generators, in words and formulas for a reader.
#pragma once

#include "proof/from_generators.hpp"
#include "proof/survey.hpp"

namespace sylvester {

std::vector<ProofStep> narrative(const Problem& problem, const Survey& survey);

} // namespace sylvester
