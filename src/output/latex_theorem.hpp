// The parts of a theorem in LaTeX: its hypotheses in prose, and its conclusions as displays.
#pragma once

#include "output/wording.hpp"

namespace sylvester {

/// Long numbers and words may break at the end of a line.
const Voice& latex_voice();

/// "Let A = ..., where ... Put ...", for a text `width` ems wide.
std::string latex_setting(const Family& family, double width);
std::string latex_claim(const Claim& claim, double width);
std::string latex_forms(const Derivation& derivation, double width);

} // namespace sylvester
