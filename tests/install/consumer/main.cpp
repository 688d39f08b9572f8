// Derives g, n and s of almost arithmetic sequences, and prints them at A = (5, 13, 16, 19, 22).
#include <sylvester/sylvester.hpp>

#include <fstream>
#include <iostream>
#include <sstream>

int main() {
  std::ostringstream text;
  text << std::ifstream(FORMULAS "/liu-xin/arithmetic.syl").rdbuf();
  const sylvester::ClosedForms result = sylvester::derive_closed_forms(text.str());

  const auto& p = result.parameters;
  const GiNaC::lst point = {p.at("a") == 5, p.at("h") == 2, p.at("d") == 3, p.at("k") == 4};
  for (const sylvester::ClosedForm& form : result.forms)
    for (const sylvester::ClosedFormBranch& branch : form.branches)
      if (!branch.condition.subs(point).is_zero())
        std::cout << form.quantity << " = " << branch.value.subs(point) << "\n";
}
