// From the text of options to their values. Each function throws Fault::bad_input, naming the option.
#pragma once

#include "check/verdict.hpp"
#include "cli/arguments.hpp"

namespace sylvester {

/// A whole number in low..high. It may be a formula, such as 10^6.
std::uint64_t count_from(const std::string& text, const std::string& option, std::uint64_t low,
                         std::uint64_t high);
Number number_from(const std::string& text, const std::string& option);

/// The items of a repeated option, each of which may hold several, as in `--for g,n`.
std::vector<std::string> items_from(const std::vector<std::string>& texts);

unsigned jobs_from(const Arguments& arguments);
CheckOptions search_options_from(const Arguments& arguments);
Shard shard_from(const std::string& text);
Assignment point_from(const std::vector<std::string>& texts);
/// The operands of `compute`, as one list in the language.
std::string generators_from(const std::vector<std::string>& words);
void set_limits_from(const Arguments& arguments);

} // namespace sylvester
