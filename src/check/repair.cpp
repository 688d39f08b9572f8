#include "check/repair.hpp"

#include "check/instance.hpp"
#include "check/pattern.hpp"
#include "check/plan.hpp"
#include "check/workers.hpp"

#include <algorithm>

namespace sylvester {
namespace {

constexpr std::uint64_t work_to_observe = 120'000'000;
constexpr std::size_t most_terms = 10;

/// The terms of a guess are integers, so what is not odd is even.
Expr complement(const Expr& guess) {
  if (!guess.is(Op::even) && !guess.is(Op::odd)) return opposite(guess);
  return {guess.is(Op::odd) ? Op::even : Op::odd, guess.args()};
}

class Repairer {
public:
  Repairer(const Domain& domain, std::size_t claim, const SearchOptions& options)
      : domain_(domain), options_(options) {
    const Claim only = domain.family.claims[claim];
    domain_.family.claims = {only};
    instance_ = std::make_unique<Instance>(domain_);
    for (const Case& line : only.cases)
      if (line.statement.is(Op::equal) && !is_apery_polynomial(only))
        errors_.push_back(instance_->compile(line.statement[0] - line.statement[1]));
    options_.samples.reset();
    options_.progress = {};
    options_.effort = 15;
    ++options_.seed;
  }

  std::vector<Repair> repairs(const Point& counterexample) {
    choose_terms(counterexample);
    observe(counterexample, 10 * work_to_observe);
    const std::uint64_t end = instance_->spent() + work_to_observe;
    for (const Point& point : plan(domain_, 2100, options_.seed - 1))
      if (instance_->spent() < end) observe(point, 400'000);
    if (data_.observations.empty()) return {};

    std::vector<Repair> found;
    std::set<Expr> tried;
    while (found.empty() && tried.size() < 4) {
      const auto condition = separating_condition(data_, tried);
      if (!condition) break;
      tried.insert(*condition);
      if (const auto repair = confirmed({*condition})) found.push_back(*repair);
    }
    // A plainer hypothesis may read better than the weakest one.
    if (const auto plain = found.empty() ? std::nullopt : separating_condition(data_, {}, true);
        plain && !tried.contains(*plain))
      if (const auto repair = confirmed({*plain})) found.push_back(*repair);
    // The error may be one formula everywhere, or wherever the new hypothesis fails.
    std::optional<Repair> repair;
    if (const auto offset = fitted_error(data_, false)) repair = confirmed({always(), *offset});
    if (const auto offset = repair || found.empty() ? std::nullopt : fitted_error(data_, true))
      repair = confirmed({complement(found[0].condition), *offset});
    if (repair) found.push_back(*repair);
    return found;
  }

private:
  /// The parameters, the definitions that are integers, and the numbers that may be moduli.
  void choose_terms(const Point& point) {
    const Family& family = domain_.family;
    std::vector<Expr> parts;
    for (const Case& line : family.claims[0].cases) parts.insert(parts.end(), {line.statement, line.guard});
    const Expr claim(Op::list, parts);
    for (const Parameter& parameter : family.parameters) data_.terms.push_back(Expr::named(parameter.name));
    data_.parameters = data_.terms.size();
    instance_->admit(point, work_to_observe);
    for (const std::string& name : family.names_behind(Expr(Op::list, {claim, all_of(family.hypotheses)})))
      if (const Definition* let = family.definition(name); let != nullptr && let->arguments.empty())
        if (const auto v = instance_->value(instance_->compile(Expr::named(name)), 100'000);
            v && v->is_small())
          data_.terms.push_back(Expr::named(name));
    data_.terms.resize(std::min(data_.terms.size(), most_terms));
    for (const Expr& term : data_.terms) terms_.push_back(instance_->compile(term));
    contains(claim, [&](const Expr& e) {
      if (const auto n = e.is(Op::number) ? to_integer(e.number()) : std::nullopt;
          n && *n > 12 && *n < 10'000)
        data_.moduli.insert(cln::cl_I_to_long(*n));
      return data_.moduli.size() >= 20;
    });
  }

  void observe(const Point& point, std::uint64_t work) {
    const Outcome outcome = instance_->judge(point, 0, work);
    if (outcome != Outcome::holds && outcome != Outcome::fails) return;
    Observation seen = {outcome == Outcome::holds};
    const std::size_t line = instance_->lines().back();
    if (seen.holds)
      seen.error = 0;
    else if (const auto error = line < errors_.size() ? instance_->value(errors_[line], work) : std::nullopt)
      if (error->is_number()) seen.error = to_rational(error->number());
    for (const Evaluator::Code term : terms_) {
      const auto v = instance_->value(term, work);
      if (!v || !v->is_small() || std::abs(v->small()) > largest_observed) return;
      seen.values.push_back(v->small());
    }
    data_.observations.push_back(std::move(seen));
  }

  /// A point at which the repair fails is observed, so that the next guess is better.
  std::optional<Repair> confirmed(Repair repair) {
    Family family = domain_.family;
    family.hypotheses.push_back(repair.condition);
    if (!repair.offset.is_number(0))
      for (Case& line : family.claims[0].cases)
        line.statement = line.statement.with_args({line.statement[0], line.statement[1] + repair.offset});
    SearchOptions options = options_;
    std::erase_if(options.ranges,
                  [&](const auto& range) { return family.parameter(range.first) == nullptr; });
    if (!options.ranges.empty()) options.samples = 2000;
    const Tally tally = search(family, options)[0];
    if (tally.least_failure && tally.least_failure->size() == domain_.axes.size())
      observe(*tally.least_failure, work_to_observe);
    if (tally.failures > 0 || tally.instances < 8 || interrupted()) return std::nullopt;
    repair.instances = tally.instances;
    return repair;
  }

  Domain domain_;
  SearchOptions options_;
  std::unique_ptr<Instance> instance_;
  std::vector<Evaluator::Code> terms_, errors_;
  Observations data_;
};

} // namespace

std::vector<Repair> repairs_of(const Domain& domain, std::size_t claim, const Point& counterexample,
                               const SearchOptions& options) {
  return Repairer(domain, claim, options).repairs(counterexample);
}

} // namespace sylvester
