// From a basis of the lattice to a Gröbner basis.
#pragma once

#include "semigroup/rewriting.hpp"

namespace sylvester {

struct GroebnerBasis {
  RewritingSystem system;
  BoxTree survivors; ///< the a monomials that no rule rewrites
};

/// It charges as it goes, and may reduce the basis. The heads are minimal, but a tail may still be reducible.
GroebnerBasis complete(Lattice& lattice, Ties ties, Budget& budget);

} // namespace sylvester
