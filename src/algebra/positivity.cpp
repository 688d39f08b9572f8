// A contradiction in the manner of Handelman: a non-negative combination of products of the facts that
// is plainly negative. Variables are first moved so that their lower bounds are 0; "plainly negative" is
// then a negative constant and no positive coefficient. Linear programming looks for the combination,
// and it is multiplied out again before it is believed.
#include "algebra/positivity.hpp"

#include "algebra/cone.hpp"

#include <algorithm>
#include <set>

namespace sylvester {
namespace {

using Names = std::set<std::string>;

bool is_non_negative(const Monomial& m, const Names& non_negative) {
  return std::ranges::all_of(
      m, [&](const auto& p) { return p.second % 2 == 0 || non_negative.contains(p.first); });
}

bool plainly_negative(const Polynomial& p, const Names& non_negative) {
  const auto terms = p.terms();
  return !terms.empty() && terms.back().first.empty() && std::ranges::all_of(terms, [&](const auto& term) {
    return cln::minusp(term.second) && is_non_negative(term.first, non_negative);
  });
}

/// Moves each variable that a fact bounds, and returns those that are now at least 0.
Names move_bounds_to_zero(std::vector<Polynomial>& facts) {
  std::map<std::string, Polynomial> moves;
  for (const int side : {1, -1})
    for (const Polynomial& fact : facts) {
      if (fact.degree() != 1 || fact.variables().size() != 1 || cln::plusp(fact.content()) != (side > 0))
        continue;
      const std::string v = fact.variables()[0];
      const Polynomial bound = Polynomial::variable(v) - fact / fact.derivative(v).content();
      const Polynomial move = Polynomial::variable(v) * side + bound;
      const auto [place, is_new] = moves.try_emplace(v, move);
      if (const auto gain = (move - place->second).constant(); !is_new && gain && cln::plusp(*gain * side))
        place->second = move;
    }
  Names moved;
  for (const auto& [v, move] : moves) {
    for (Polynomial& fact : facts) fact = fact.substituted(v, move);
    moved.insert(v);
  }
  return moved;
}

/// The products of one or two facts and a monomial, up to a degree.
std::vector<Polynomial> products(const std::vector<Polynomial>& facts, const Names& non_negative,
                                 unsigned degree) {
  constexpr std::size_t most = 6000;
  std::vector<std::pair<Polynomial, Names::const_iterator>> found;
  for (const Polynomial& fact : facts)
    if (fact.degree() <= degree) found.emplace_back(fact, non_negative.begin());
  for (std::size_t i = 0; i < facts.size(); ++i)
    for (std::size_t j = 0; j <= i; ++j)
      if (facts[i].degree() + facts[j].degree() <= degree)
        found.emplace_back(facts[i] * facts[j], non_negative.begin());
  std::vector<Polynomial> result;
  for (std::size_t i = 0; i < found.size() && i < most; ++i) {
    result.push_back(found[i].first);
    if (result.back().degree() < degree)
      for (auto v = found[i].second; v != non_negative.end(); ++v)
        found.emplace_back(result.back() * Polynomial::variable(*v), v);
  }
  return result;
}

bool has_negative_combination(const std::vector<Polynomial>& candidates, const Names& non_negative) {
  std::map<Monomial, std::size_t> rows = {{{}, 0}};
  std::vector<Polynomial> used;
  std::vector<SparseColumn> columns;
  for (const Polynomial& candidate : candidates) {
    const Polynomial p = candidate / cln::abs(candidate.content());
    SparseColumn column;
    bool fits = true;
    for (const auto& [m, c] : p.terms()) {
      if (bit_length(cln::numerator(c)) > 30) fits = false;
      if (!fits) break;
      // A monomial of unknown sign must cancel exactly: two rows.
      const std::size_t row = 2 * rows.try_emplace(m, rows.size()).first->second;
      column.emplace_back(row, cln::cl_I_to_long(cln::numerator(c)));
      if (!is_non_negative(m, non_negative)) column.emplace_back(row + 1, -column.back().second);
    }
    if (!fits) continue;
    used.push_back(p);
    columns.push_back(std::move(column));
  }
  Polynomial combination;
  for (const auto& [column, weight] : descending_ray(columns, 2 * rows.size()))
    if (cln::plusp(weight)) combination = combination + used[column] * weight;
  return plainly_negative(combination, non_negative);
}

} // namespace

bool contradictory(std::vector<Polynomial> facts) {
  const Names non_negative = move_bounds_to_zero(facts);
  std::set<Polynomial> useful;
  unsigned degree = 1;
  for (const Polynomial& fact : facts) {
    if (plainly_negative(fact, non_negative)) return true;
    const auto harmless = [&](const auto& term) {
      return cln::plusp(term.second) && is_non_negative(term.first, non_negative);
    };
    if (std::ranges::all_of(fact.terms(), harmless)) continue;
    useful.insert(fact);
    degree = std::max(degree, fact.degree());
  }
  facts.assign(useful.begin(), useful.end());
  return has_negative_combination(facts, non_negative) ||
         has_negative_combination(products(facts, non_negative, degree), non_negative) ||
         (degree <= 2 && has_negative_combination(products(facts, non_negative, degree + 1), non_negative));
}

} // namespace sylvester
