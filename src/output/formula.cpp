#include "output/formula.hpp"

#include "language/spell.hpp"
#include "output/systems.hpp"

namespace sylvester {

std::string formula(const Expr& e, Notation notation) {
  switch (notation) {
  case Notation::gp: return to_gp(e);
  case Notation::maple: return to_maple(e);
  case Notation::mathematica: return to_mathematica(e);
  case Notation::sympy: return to_sympy(e);
  default: return spell(e);
  }
}
std::string identifier(const std::string& name, Notation) { return name; }
std::string latex_display(const Expr& left, const std::vector<Row>& rows, double) {
  return spell(left) + spell(rows[0].value);
}
std::string latex_display(const Expr& e, double) { return spell(e); }
std::string latex_text(std::string_view text) { return std::string(text); }

} // namespace sylvester
