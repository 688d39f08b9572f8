// What the user sees and does while a command runs.
#pragma once

#include <string>

namespace sylvester {

/// On standard error.
void tell(const std::string& text);

/// One line that rewrites itself, on a terminal and after the first second. It is erased at the end.
void show_progress(std::size_t done, std::size_t all);

/// The first Ctrl-C ends the search, so that what is known is printed. The second ends the program.
void stop_gently_on_interrupt();

} // namespace sylvester
