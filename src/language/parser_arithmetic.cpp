// Sums, products and powers, with the refusals of `a/2k` and `a + b mod 3`.
#include "language/parser.hpp"
#include "language/run.hpp"
#include "language/spell.hpp"

namespace sylvester {
namespace {

bool is_negative(const Expr& e) { return e.is(Op::negate) || (e.is(Op::number) && cln::minusp(e.number())); }

std::string bracketed(const Expr& e) { return e.depth() > 1 ? "(" + spell(e) + ")" : spell(e); }

} // namespace

Expr Parser::operand() {
  const std::size_t first = at_;
  return rest_of_operand(sum(), first);
}

Expr Parser::rest_of_operand(Expr value, std::size_t first) {
  if (peek().is_any({"mod", "bmod"})) value = remainder(value, first);
  if (accept("..")) {
    const Expr high = sum();
    value = range(value, high, scope_.fresh_index({value, high}), since(first));
  }
  if (!at_python_if()) return value;
  const Descent descent(*this);
  ++at_;
  const Expr condition = expression();
  expect("else");
  return node(Op::if_else, {condition, value, operand()}, first);
}

/// Whether this `if` has an `else`, and so is no guard.
bool Parser::at_python_if() const {
  if (!peek().is("if")) return false;
  for (std::size_t i = at_ + 1;; i = std::max(i, partner_[i]) + 1) {
    const Token& token = tokens_[i];
    if (token.is("else")) return true;
    if (token.kind == Kind::end || token.kind == Kind::close || token.is_any({"if", ",", "row"}))
      return false;
  }
}

/// Maple's `mod` binds more loosely than a sum, and that of programmers like a product.
Expr Parser::remainder(const Expr& value, std::size_t first) {
  const bool after_sum = value.is(Op::add) && !is_bracketed(first);
  const std::size_t modulus_first = ++at_;
  std::vector<Expr> factors = {power()};
  while (at_factor() && !peek().spaced) factors.push_back(juxtaposed(factors, modulus_first));
  const Expr modulus = multiplied(std::move(factors), modulus_first);
  if (after_sum) {
    std::vector<Expr> terms = value.args();
    const Expr last = terms.back();
    terms.back() = is_negative(last) ? -Expr(Op::mod, {-last, modulus}) : Expr(Op::mod, {last, modulus});
    throw two_readings(first, spell(Expr(Op::mod, {value, modulus})), spell(Expr(Op::add, terms)));
  }
  if (peek().is_any({"+", "-", "*", "/"}) || at_factor()) {
    const std::string sign = at_factor() ? "*" : tokens_[at_++].text;
    const std::string rest = " " + sign + " " + bracketed(product());
    const std::string start = "mod(" + spell(value) + ", " + spell(modulus);
    throw two_readings(first, start + ")" + rest, start + rest + ")");
  }
  return node(Op::mod, {value, modulus}, first);
}

Expr Parser::sum() {
  const std::size_t first = at_;
  std::vector<Expr> terms = {product()};
  std::set<std::string> indices;
  while (peek().is_any({"+", "-"})) {
    if (loose_index_.second == at_) indices.insert(loose_index_.first);
    const std::size_t sign = at_++;
    if (tokens_[sign].is("+") && accept("...")) {
      expect("+");
      const Expr terms_meant = run(terms, product(), sign + 1)[0];
      terms.emplace_back(Op::sum, terms_meant.args(), terms_meant.name(), terms_meant.span());
      continue;
    }
    const Expr term = product();
    if (!indices.empty())
      for (const std::string& name : free_names(term))
        if (indices.contains(name))
          throw bad_input("'" + name +
                              "' is the index of the sum or product before it, but this term is outside; " +
                              "put brackets around what belongs together",
                          term.span());
    terms.push_back(tokens_[sign].is("+") ? term : negated(term, sign));
  }
  return terms.size() == 1 ? terms[0] : node(Op::add, std::move(terms), first);
}

Expr Parser::product() {
  const std::size_t first = at_;
  // Whether the factor that began at `from` is a bare number.
  const auto is_number = [&](std::size_t from) {
    return tokens_[at_ - 1].kind == Kind::number &&
           (at_ == from + 1 || (at_ == from + 2 && tokens_[from].is("-")));
  };
  std::vector<Expr> factors = {signed_power()};
  for (bool after_number = is_number(first);;) {
    const std::size_t from = at_;
    if (accept("*")) {
      factors.push_back(signed_power());
      after_number = is_number(from + 1);
    } else if (peek().is_any({"/", "//", "%"})) {
      factors = {quotient(multiplied(std::move(factors), first), after_number, first)};
      after_number = false;
    } else if (at_factor()) {
      factors.push_back(juxtaposed(factors, first));
      after_number = false;
    } else {
      return multiplied(std::move(factors), first);
    }
  }
}

Expr Parser::quotient(const Expr& top, bool after_number, std::size_t first) {
  const std::size_t sign = at_++;
  const std::string& symbol = tokens_[sign].text;
  const Expr bottom = signed_power();
  const bool coefficient = after_number && symbol == "/" && at_ == sign + 2 && bottom.is(Op::number);
  if (at_factor() && !(coefficient && peek().spaced)) {
    std::vector<Expr> rest;
    while (at_factor()) rest.push_back(power());
    const std::string start = (top.is(Op::add) ? bracketed(top) : spell(top)) + symbol;
    const Expr factor = multiplied(rest, first);
    rest.insert(rest.begin(), bottom);
    throw two_readings(first,
                       "(" + start + bracketed(bottom) + ")*" +
                           (factor.is(Op::add) ? bracketed(factor) : spell(factor)),
                       start + bracketed(multiplied(rest, first)));
  }
  if (symbol == "%") return node(Op::mod, {top, bottom}, first);
  return symbol == "/" ? divided(top, bottom, first) : node(Op::floor, {divided(top, bottom, first)}, first);
}

bool Parser::at_factor() const {
  const Token& token = peek();
  if (token.kind == Kind::open) return !at_modulus();
  return token.kind == Kind::number || token.kind == Kind::name || token.kind == Kind::function ||
         token.is_any({"frac", "binom", "sqrt", "√"});
}

/// A factor with no sign before it.
Expr Parser::juxtaposed(const std::vector<Expr>& factors, std::size_t first) {
  const std::size_t from = at_;
  const bool after_digits = tokens_[from - 1].kind == Kind::number && !tokens_[from - 1].whole;
  const bool after_integer = after_digits && factors.back().is(Op::number);
  if (peek().kind == Kind::number && after_digits)
    throw bad_input("expected an operator between these two numbers",
                    {source_, tokens_[from - 1].begin, peek().end});
  const bool square = peek().opens("[");
  const bool fraction = peek().is("frac");
  Expr factor = power();
  if (square && factor.is(Op::list) && factor.args().size() == 1) {
    const Expr left = multiplied(factors, first);
    throw two_readings(first, spell(left * Expr(Op::floor, {factor[0]})),
                       (left.is(Op::add) ? bracketed(left) : spell(left)) + "*(" + spell(factor[0]) + ")");
  }
  if (fraction && after_integer && factor.is(Op::number))
    throw two_readings(from - 1, tokens_[from - 1].text + " + " + spell(factor),
                       tokens_[from - 1].text + "*" + spell(factor));
  return factor;
}

Expr Parser::signed_power() {
  const Descent descent(*this);
  const std::size_t first = at_;
  if (accept("+")) return signed_power();
  return accept("-") ? negated(signed_power(), first) : power();
}

Expr Parser::power() {
  const std::size_t first = at_;
  Expr base = primary();
  if (accept("!")) {
    base = node(Op::factorial, {base}, first);
    if (accept("!"))
      throw bad_input("'!!' can be read two ways: write (n!)!, or the product itself", since(first));
  }
  if (!accept("^")) return base;
  if (peek().opens("{") && tokens_[partner_[at_] + 1].is_any({"^", "!"})) {
    at_ = partner_[at_] + 1;
    throw bad_input("this can belong to the exponent or to the whole power; add brackets", here());
  }
  return node(Op::power, {base, signed_power()}, first);
}

Expr Parser::negated(const Expr& e, std::size_t first) const {
  return e.is(Op::number) ? Expr(-e.number(), since(first)) : node(Op::negate, {e}, first);
}

/// The sign of the first factor goes to the whole.
Expr Parser::multiplied(std::vector<Expr> factors, std::size_t first) const {
  if (factors.size() == 1) return factors[0];
  if (!is_negative(factors[0])) return node(Op::multiply, std::move(factors), first);
  factors[0] =
      factors[0].is(Op::number) ? Expr(-factors[0].number(), factors[0].span()) : Expr(factors[0][0]);
  return negated(node(Op::multiply, std::move(factors), first), first);
}

Expr Parser::divided(const Expr& top, const Expr& bottom, std::size_t first) const {
  if (top.is(Op::number) && bottom.is(Op::number) && !bottom.is_number(0) && to_integer(top.number()))
    return {top.number() / bottom.number(), since(first)};
  if (top.is(Op::negate)) return negated(node(Op::divide, {top[0], bottom}, first), first);
  return node(Op::divide, {top, bottom}, first);
}

} // namespace sylvester
