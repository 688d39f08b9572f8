// The checker. It starts from the cell of all parameter values, and follows the steps until no cell is
// left. Splits lose no point, so the theorem is true if it is true on each cell that is not split.
#include "certificate/certificate.hpp"

#include <algorithm>

namespace sylvester {
namespace {

struct Pending {
  Cell cell;
  std::vector<const Case*> lines; ///< those whose guards may hold in the cell
  std::shared_ptr<Survivors> survivors = {};
};

/// Checks one step, and returns the parts of its cell.
std::vector<Cell> check_step(const Family& family, const Step& step, Pending& here, Budget& budget) {
  if (step.where != here.cell.text()) throw Unsettled{"the next cell is " + here.cell.text()};
  // The rules are read with nothing taken for granted.
  Reading plain(family, here.cell, budget);
  if (step.rules)
    here.survivors = std::make_shared<Survivors>(plain.polynomials(Expr::named("A")), *step.rules, plain);
  Reading reading(family, here.cell, budget, [&](const Expr& quantity, const std::vector<Polynomial>& list) {
    if (!here.survivors || !here.survivors->are_of(list, here.cell))
      throw Unsettled{"no rules are given for the generators"};
    return here.survivors->statistic(quantity, plain);
  });
  here.lines = reading.allowed() == Truth::no ? std::vector<const Case*>() : reading.open_lines(here.lines);
  if (step.split) return here.cell.parts(*step.split);

  if (step.empty && !here.lines.empty()) throw Unsettled{"it is not shown that no case applies"};
  const auto applies = [&](const Case* line) { return reading.holds(line->guard) == Truth::yes; };
  if (!step.empty && std::ranges::none_of(here.lines, applies)) throw Unsettled{"no case applies"};
  for (const Case* line : here.lines)
    if (reading.holds(*line) != Truth::yes) throw Unsettled{"the stated forms are not those of the rules"};
  return {};
}

} // namespace

std::string verify_certificate(const Source& source) {
  const Certificate certificate = read_certificate(source);
  const Family family = theorem_of(certificate);
  std::vector<Pending> pending = {{Cell(family.parameters), {}}};
  for (const Claim& claim : family.claims)
    for (const Case& line : claim.cases) pending[0].lines.push_back(&line);
  if (!family.generators || pending[0].lines.empty())
    throw bad_input(source.name + " is not a certificate: its theorem lacks generators or a claim");

  Budget budget(120'000'000'000);
  std::size_t count = 0;
  for (const Step& step : certificate.steps) {
    const std::string place =
        "step " + std::to_string(++count) + " of the proof fails, at " + step.where + ": ";
    if (pending.empty()) throw undefined(place + "no cell is left");
    Pending here = std::move(pending.back());
    pending.pop_back();
    try {
      const std::vector<Cell> parts = check_step(family, step, here, budget);
      if (pending.size() + parts.size() > certificate.steps.size() - count)
        throw Unsettled{"more cells than steps are left"};
      budget.spend(parts.size() * (5000 + 10 * here.lines.size()));
      for (std::size_t i = parts.size(); i-- > 0;) pending.push_back({parts[i], here.lines, here.survivors});
    } catch (const Unsettled& failure) {
      throw undefined(place + failure.why);
    } catch (const Error& error) {
      throw error.fault() == Fault::out_of_reach ? error : undefined(place + error.what());
    }
  }
  if (!pending.empty()) throw undefined("the proof has no step for " + pending.back().cell.text());

  std::string statement =
      "The certificate proves this, wherever A is a list of positive integers with gcd 1:";
  for (const std::string& line : certificate.theorem) statement += "\n  " + line;
  return statement;
}

} // namespace sylvester
