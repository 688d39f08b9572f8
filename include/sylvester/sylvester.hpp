// The public interface of the library: from a family to closed forms, as GiNaC expressions.
// Like GiNaC itself, it must be used from one thread only.
#pragma once

#include <ginac/ginac.h>

#include <map>
#include <string>
#include <vector>

namespace sylvester {

/// A line of a case table. Floors, remainders, maxima and comparisons are GiNaC functions that evaluate
/// once their arguments are numbers.
struct ClosedFormBranch {
  GiNaC::ex condition; ///< 1 where the line applies, and 0 elsewhere
  GiNaC::ex value;
};

struct ClosedForm {
  std::string quantity;                   ///< as in "s(A, 2)"
  std::vector<ClosedFormBranch> branches; ///< at most one applies at any point
};

struct ClosedForms {
  /// If false, the forms were only tested on instances.
  bool proved = false;
  /// The only symbols in the forms: the family's definitions are put in place.
  std::map<std::string, GiNaC::symbol> parameters;
  /// The forms assume these, and gcd(A) = 1. They are in the spelling of family files.
  std::vector<std::string> hypotheses;
  /// In the order asked.
  std::vector<ClosedForm> forms;
  /// The whole theorem.
  std::string latex;
};

/// Derives forms from the text of a family file: from its f(x), which is checked first, or else from its
/// generators. Throws std::runtime_error, with the place and the cause, unless every form is found.
ClosedForms derive_closed_forms(const std::string& family,
                                const std::vector<std::string>& quantities = {"g", "n", "s"});

} // namespace sylvester
