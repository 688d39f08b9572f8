#include "proof/from_generators.hpp"

namespace sylvester {

Theorem derive_from_generators(const Family&, const std::vector<Expr>&) {
  throw out_of_reach("no method finds f(x) for these generators; add a line `f(x) = ...` to a family file");
}

} // namespace sylvester
