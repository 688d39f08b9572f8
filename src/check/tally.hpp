// What a search saw of one claim. Tallies add in any order, so the split of the work does not matter.
#pragma once

#include "check/domain.hpp"

namespace sylvester {

struct Tally {
  std::uint64_t instances = 0; ///< on which the claim held or failed
  std::uint64_t failures = 0;
  std::uint64_t no_semigroup = 0, unguarded = 0, beyond = 0;
  std::vector<std::uint64_t> in_case = {};
  std::vector<Range> ranges = {}; ///< of each parameter over the instances; empty while there are none
  std::optional<Point> least_failure = {};
  std::optional<Point> least_beyond = {};

  void cover(const Point& point);
  void operator+=(const Tally& other);
};

/// Keeps the smaller point.
void keep_least(std::optional<Point>& least, const Point& point);

/// As JSON, which is part of the format of shard files.
std::string write_tallies(const std::vector<Tally>& tallies);
/// Throws Fault::bad_input unless the text is a list of tallies.
std::vector<Tally> read_tallies(const std::string& text);

} // namespace sylvester
