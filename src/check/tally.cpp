#include "check/tally.hpp"

#include <nlohmann/json.hpp>

namespace sylvester {
namespace {

using nlohmann::json;

json written(const std::optional<Point>& point) {
  if (!point) return nullptr;
  json values = json::array();
  for (const Integer& v : *point) values.push_back(to_string(v));
  return values;
}

std::optional<Point> point_from(const json& values) {
  if (values.is_null()) return std::nullopt;
  Point point;
  for (const std::string& text : values.get<std::vector<std::string>>()) {
    const auto v = parse_integer(text);
    if (!v) throw bad_input("a value of a parameter is not an integer");
    point.push_back(*v);
  }
  return point;
}

std::uint64_t count_from(const json& value) {
  if (!value.is_number_unsigned()) throw bad_input("a count is not a whole number");
  return value.get<std::uint64_t>();
}

void add_count(std::uint64_t& sum, std::uint64_t more) {
  if (__builtin_add_overflow(sum, more, &sum)) throw bad_input("a count is too large");
}

} // namespace

void keep_least(std::optional<Point>& least, const Point& point) {
  if (!least || smaller(point, *least)) least = point;
}

void Tally::cover(const Point& point) {
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (i == ranges.size()) ranges.push_back({point[i], point[i]});
    if (point[i] < ranges[i].low) ranges[i].low = point[i];
    if (point[i] > ranges[i].high) ranges[i].high = point[i];
  }
}

void Tally::operator+=(const Tally& other) {
  for (const auto count :
       {&Tally::instances, &Tally::failures, &Tally::no_semigroup, &Tally::unguarded, &Tally::beyond})
    add_count(this->*count, other.*count);
  in_case.resize(std::max(in_case.size(), other.in_case.size()));
  for (std::size_t i = 0; i < other.in_case.size(); ++i) add_count(in_case[i], other.in_case[i]);
  for (const auto end : {&Range::low, &Range::high}) {
    Point corner;
    for (const Range& range : other.ranges) corner.push_back(range.*end);
    cover(corner);
  }
  if (other.least_failure) keep_least(least_failure, *other.least_failure);
  if (other.least_beyond) keep_least(least_beyond, *other.least_beyond);
}

std::string write_tallies(const std::vector<Tally>& tallies) {
  json all = json::array();
  for (const Tally& t : tallies) {
    json ranges = json::array();
    for (const Range& range : t.ranges) ranges.push_back(written(Point{range.low, range.high}));
    all.push_back({{"instances", t.instances},
                   {"failures", t.failures},
                   {"no_semigroup", t.no_semigroup},
                   {"unguarded", t.unguarded},
                   {"beyond", t.beyond},
                   {"in_case", t.in_case},
                   {"ranges", ranges},
                   {"least_failure", written(t.least_failure)},
                   {"least_beyond", written(t.least_beyond)}});
  }
  return all.dump();
}

std::vector<Tally> read_tallies(const std::string& text) {
  std::vector<Tally> tallies;
  try {
    for (const json& j : json::parse(text)) {
      Tally t = {count_from(j.at("instances")), count_from(j.at("failures")),
                 count_from(j.at("no_semigroup")), count_from(j.at("unguarded")), count_from(j.at("beyond"))};
      for (const json& count : j.at("in_case")) t.in_case.push_back(count_from(count));
      for (const json& ends : j.at("ranges")) {
        const Point pair = point_from(ends).value_or(Point());
        if (pair.size() != 2) throw bad_input("a range does not have two ends");
        t.ranges.push_back({pair[0], pair[1]});
      }
      t.least_failure = point_from(j.at("least_failure"));
      t.least_beyond = point_from(j.at("least_beyond"));
      tallies.push_back(std::move(t));
    }
  } catch (const json::exception&) {
    throw bad_input("a tally lacks a field, or has one of the wrong kind");
  }
  return tallies;
}

} // namespace sylvester
