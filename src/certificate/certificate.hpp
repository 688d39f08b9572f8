// A proof from the generators as a file, and its checker. docs/proofs.md has the argument and the format.
#pragma once

#include "certificate/rules.hpp"

namespace sylvester {

/// What is done with one cell. The parts of a split cell come next, each with all of its own parts.
struct Step {
  std::string where;
  std::optional<Rules> rules = {}; ///< they serve the cell and its parts
  std::optional<Split> split = {};
  /// For a cell that is not split: the theorem says nothing there. Otherwise it holds there.
  bool empty = false;
};

struct Certificate {
  std::vector<std::string> theorem; ///< the lines of a family file
  std::vector<Step> steps = {};
};

Family theorem_of(const Certificate& certificate);

/// Versioned JSON.
std::string write_certificate(const Certificate& certificate);
/// Throws Fault::bad_input if the text is malformed or of an unknown version.
Certificate read_certificate(const Source& source);

/// Checks a certificate with no search, and returns a statement of what it proves. Throws Fault::bad_input
/// as the reader does, Fault::undefined if a step of the proof fails, and Fault::out_of_reach past the
/// limits.
std::string verify_certificate(const Source& source);

} // namespace sylvester
