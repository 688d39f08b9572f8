// At x = ∞ a term behaves as ±x^top, with top = e + Σ max(u, 0) - Σ max(b, 0). So the region is split
// until the sign of every u is known, which also removes the empty boxes. If each negative term then
// lies strictly below a positive one, the degree is the largest positive top. Otherwise the leading terms
// may cancel: then f is multiplied by its denominators, and the same is asked of the monomials.
// Afterwards cases are joined wherever one short list of candidates serves them all.
#include "derive/degree.hpp"

#include <algorithm>

namespace sylvester {
namespace {

using Candidates = std::vector<Polynomial>;
struct Leaf {
  Region region;
  Candidates tops;
};
struct Table {
  Expr value;
  std::vector<Leaf> leaves;
};
struct Unproved {};

struct Top {
  Polynomial exponent;
  bool positive;
};

bool dominated(const Polynomial& p, const Candidates& by, const Region& region) {
  return std::ranges::find(by, p) != by.end() ||
         std::ranges::any_of(by, [&](const Polynomial& q) { return region.is_non_negative(q - p); });
}

/// Without each candidate that another one bounds on every leaf.
Candidates pruned(Candidates tops, const std::vector<Leaf>& leaves) {
  for (std::size_t i = 0; i < tops.size();) {
    Candidates others = tops;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    if (std::ranges::all_of(leaves,
                            [&](const Leaf& leaf) { return dominated(tops[i], others, leaf.region); }))
      tops = others;
    else
      ++i;
  }
  return tops;
}

bool serves(const Candidates& tops, const std::vector<Leaf>& leaves) {
  return std::ranges::all_of(leaves, [&](const Leaf& leaf) {
    return std::ranges::all_of(tops,
                               [&](const Polynomial& p) { return dominated(p, leaf.tops, leaf.region); }) &&
           std::ranges::all_of(leaf.tops,
                               [&](const Polynomial& p) { return dominated(p, tops, leaf.region); });
  });
}

class DegreeSearch {
public:
  DegreeSearch(const ElliottSum& f, Polynomial a, Shortener& shortener)
      : f_(f), a_(std::move(a)), shortener_(shortener) {}

  Table table(const Region& region, std::map<Polynomial, int> signs) {
    if (++steps_ > 300) throw Unproved{};
    std::vector<Top> tops;
    ElliottSum present;
    for (const ElliottTerm& term : f_) {
      if (const auto unknown = unknown_sign(term, region, signs)) return split(*unknown, region, signs);
      if (const auto top = top_of(term, signs)) {
        tops.push_back(*top);
        present.push_back(term);
      }
    }
    auto obstacle = cancelling_pair(tops, region);
    if (obstacle) obstacle = cancelling_pair(tops = numerator_tops(present, region, signs), region);
    if (obstacle) {
      for (const auto& factor : factors(*obstacle))
        if (!signs.contains(factor.first) && !settle(factor.first, region, signs))
          return split(factor.first, region, signs);
      throw Unproved{};
    }
    Candidates positive;
    for (const Top& top : tops)
      if (top.positive) positive.push_back(top.exponent);
    if (positive.empty()) throw Unproved{};
    positive = pruned(positive, {{region, {}}});
    return {formula(positive), {{region, positive}}};
  }

  /// One formula for all the leaves, if there is a short one.
  std::optional<Expr> common_formula(const std::vector<Leaf>& leaves) {
    std::set<Candidates> lists;
    std::set<Polynomial> all;
    for (const Leaf& leaf : leaves) {
      lists.insert(leaf.tops);
      all.insert(leaf.tops.begin(), leaf.tops.end());
    }
    for (const Candidates& tops : lists)
      if (serves(tops, leaves)) return formula(tops);
    if (const Candidates tops = pruned({all.begin(), all.end()}, leaves);
        tops.size() <= 3 && serves(tops, leaves))
      return formula(tops);
    return std::nullopt;
  }

private:
  Expr formula(const Candidates& tops) {
    std::vector<Expr> values;
    for (const Polynomial& top : tops) values.push_back(shortener_.formula(top - a_));
    return values.size() == 1 ? values[0] : Expr(Op::max, values);
  }

  static bool settle(const Polynomial& p, const Region& region, std::map<Polynomial, int>& signs) {
    if (region.is_positive(p))
      signs[p] = 1;
    else if (region.is_positive(-p))
      signs[p] = -1;
    else if (region.reduced(p).is_zero())
      signs[p] = 0;
    return signs.contains(p);
  }

  const std::vector<std::pair<Polynomial, unsigned>>& factors_of(const Polynomial& p) {
    const auto [place, is_new] = factors_.try_emplace(p);
    if (is_new) place->second = factors(p);
    return place->second;
  }

  /// An irreducible factor of some u or b whose sign varies over the region.
  std::optional<Polynomial> unknown_sign(const ElliottTerm& term, const Region& region,
                                         std::map<Polynomial, int>& signs) {
    if (!term.coefficient.constant()) throw Unproved{};
    for (const auto* side : {&term.below, &term.above})
      for (const Polynomial& p : *side) {
        for (const auto& factor : factors_of(p))
          if (!signs.contains(factor.first) && !settle(factor.first, region, signs)) return factor.first;
        if (sign(p, signs) == 0 && side == &term.below) throw Unproved{};
        if (sign(p, signs) == 0) return std::nullopt;
      }
    return std::nullopt;
  }

  int sign(const Polynomial& p, const std::map<Polynomial, int>& signs) {
    int result = cln::plusp(p.content()) ? 1 : -1;
    for (const auto& [factor, n] : factors_of(p))
      result *= n % 2 == 1 ? signs.at(factor) : std::abs(signs.at(factor));
    return result;
  }

  /// Nothing for an empty box.
  std::optional<Top> top_of(const ElliottTerm& term, const std::map<Polynomial, int>& signs) {
    Top top = {term.exponent, cln::plusp(term.coefficient.numerator().content())};
    for (const auto* side : {&term.below, &term.above})
      for (const Polynomial& p : *side) {
        if (sign(p, signs) == 0) return std::nullopt;
        if (sign(p, signs) > 0)
          top = {side == &term.above ? top.exponent + p : top.exponent - p, !top.positive};
      }
    return top;
  }

  /// The monomials of f·Π(1 - x^(-|b|)) over a common denominator, which has the leading term of f.
  std::vector<Top> numerator_tops(const ElliottSum& terms, const Region& region,
                                  const std::map<Polynomial, int>& signs) {
    std::vector<Polynomial> denominator;
    for (ElliottTerm term : terms) {
      std::sort(term.below.begin(), term.below.end());
      std::vector<Polynomial> joined;
      std::ranges::set_union(denominator, term.below, std::back_inserter(joined), std::less<>());
      denominator = std::move(joined);
    }
    if (denominator.size() > 8) throw Unproved{};
    ElliottTerm multiplier = {1, 0, denominator};
    for (const Polynomial& b : denominator)
      if (sign(b, signs) > 0) multiplier = {-multiplier.coefficient, multiplier.exponent - b, denominator};
    std::map<Polynomial, std::pair<Polynomial, Rational>> monomials;
    for (const ElliottTerm& term : with_monomial_numerators(terms * ElliottSum{multiplier}))
      monomials.try_emplace(region.reduced(term.exponent), term.exponent, 0).first->second.second +=
          term.coefficient.numerator().content();
    std::vector<Top> tops;
    for (const auto& [key, monomial] : monomials)
      if (!cln::zerop(monomial.second)) tops.push_back({monomial.first, cln::plusp(monomial.second)});
    return tops;
  }

  /// For a negative top that no positive one provably exceeds: its distance to the likeliest rival.
  static std::optional<Polynomial> cancelling_pair(const std::vector<Top>& tops, const Region& region) {
    for (const Top& low : tops) {
      const auto exceeds = [&](const Top& top) {
        return top.positive && region.is_positive(top.exponent - low.exponent);
      };
      if (low.positive || std::ranges::any_of(tops, exceeds)) continue;
      std::optional<Polynomial> gap;
      for (const Top& top : tops) {
        const Polynomial difference = top.exponent - low.exponent;
        if (!top.positive) continue;
        if (region.is_non_negative(difference) && region.with_positive(difference).has_point())
          return difference;
        if (!gap && region.with_positive(difference).has_point()) gap = difference;
      }
      return gap.value_or(0);
    }
    return std::nullopt;
  }

  Table split(const Polynomial& p, const Region& region, std::map<Polynomial, int> signs) {
    std::vector<std::pair<Expr, Expr>> rows;
    std::vector<Leaf> leaves;
    for (const int side : {0, -1, 1}) {
      const Region part = side == 0 ? region.with_zero(p) : region.with_positive(p * side);
      if (part.is_empty()) continue;
      signs[p] = side;
      const Table inner = table(part, signs);
      rows.emplace_back(shortener_.comparison(side == 0  ? Op::equal
                                              : side < 0 ? Op::less
                                                         : Op::greater,
                                              p),
                        inner.value);
      leaves.insert(leaves.end(), inner.leaves.begin(), inner.leaves.end());
    }
    if (rows.empty()) return {0, {}};
    if (rows.size() > 1)
      if (const auto common = common_formula(leaves)) return {*common, leaves};
    Expr value = rows.back().second;
    for (std::size_t i = rows.size() - 1; i-- > 0;)
      if (rows[i].second != value) value = Expr(Op::if_else, {rows[i].first, rows[i].second, value});
    return {value, leaves};
  }

  const ElliottSum& f_;
  Polynomial a_;
  Shortener& shortener_;
  std::map<Polynomial, std::vector<std::pair<Polynomial, unsigned>>> factors_;
  int steps_ = 0;
};

} // namespace

std::optional<Expr> frobenius_form(const ElliottSum& f, const Polynomial& a,
                                   const std::vector<Region>& regions, Shortener& shortener) {
  try {
    DegreeSearch search(f, a, shortener);
    std::set<Expr> values;
    std::vector<Leaf> leaves;
    for (const Region& region : regions) {
      if (region.is_empty()) continue;
      const Table table = search.table(region, {});
      values.insert(table.value);
      leaves.insert(leaves.end(), table.leaves.begin(), table.leaves.end());
    }
    if (leaves.empty()) return std::nullopt;
    return values.size() == 1 ? *values.begin() : search.common_formula(leaves);
  } catch (const Unproved&) {
    return std::nullopt;
  }
}

} // namespace sylvester
