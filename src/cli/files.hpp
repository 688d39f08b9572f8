// Reading and writing, with every failure reported.
#pragma once

#include "algebra/error.hpp"

namespace sylvester {

/// The text of a file, or of standard input for "-".
Source read_source(const std::string& path);

/// To a file, whole or not at all; to standard output if the path is empty or "-".
void write_text(const std::string& path, const std::string& text);

} // namespace sylvester
