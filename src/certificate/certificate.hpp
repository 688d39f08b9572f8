// What a proof from the generators rests on, and its file format.
#pragma once

#include "algebra/error.hpp"

namespace sylvester {

struct Certificate {};

/// Versioned JSON.
std::string write_certificate(const Certificate& certificate);

/// Checks a certificate with no search, and returns a statement of what it proves. Throws Fault::bad_input
/// if the text is malformed or of an unknown version, Fault::undefined if a step of the proof fails, and
/// Fault::out_of_reach past the limits.
std::string verify_certificate(const Source& source);

} // namespace sylvester
