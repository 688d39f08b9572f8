// From a point where a claim fails to something that a reader can check by hand.
#pragma once

#include "check/instance.hpp"
#include "check/verdict.hpp"

namespace sylvester {

/// A failing point that no step toward 0 in one parameter improves, within a fixed amount of work.
Point shrunk(const Domain& domain, Instance& instance, std::size_t claim, Point point);

/// Computes the point again, and throws Fault::bad_input if the claim does not fail there.
Counterexample explained(const Domain& domain, Instance& instance, std::size_t claim, const Point& point);

/// Over the parameters of the first repair, and else the first ones.
OutcomeMap map_around(const Domain& domain, Instance& instance, std::size_t claim, const Point& point,
                      const std::vector<Repair>& repairs);

} // namespace sylvester
