#include "output/systems.hpp"

#include "algebra/limits.hpp"

#include <algorithm>

namespace sylvester {

Infix::Text System::write(const Expr& e) const {
  constexpr std::size_t growth = 16; // some forms repeat an argument, so a nest of them doubles at each level
  // Elsewhere a remainder may take the sign of its modulus.
  const auto is_negative = [](const Expr& part) {
    return part.is(Op::negate) || (part.is(Op::number) && cln::minusp(part.number()));
  };
  if (e.is(Op::mod) && !e[1].is(Op::abs) && contains(e[1], is_negative))
    return write(e.with_args({e[0], Expr(Op::abs, {e[1]})}));
  if (std::optional<Text> text = own(e)) {
    if (text->text.size() > growth * limits().file_bytes)
      throw out_of_reach("this formula is too long to write out");
    return std::move(*text);
  }
  const auto is_zero = [](const Expr& x, const Expr& m) {
    return Expr(Op::equal, {Expr(Op::mod, {x, m}), 0});
  };
  switch (e.op()) {
  case Op::name: return {identifier(e.name(), notation_)};
  case Op::apply: return call(identifier(e.name(), notation_), e.args());
  case Op::run: return write(e[0]);
  case Op::isqrt: return write(Expr(Op::floor, {Expr(Op::sqrt, e.args())}));
  case Op::lucas: return write(Expr(Op::fibonacci, {e[0] + 1}) * 2 - Expr(Op::fibonacci, {e[0]}));
  case Op::congruent: return write(is_zero(e[0] - e[1], e[2]));
  case Op::divides: {
    if (e[0].is(Op::number) && cln::plusp(e[0].number())) return write(is_zero(e[1], e[0]));
    // Only 0 is a multiple of 0.
    const Expr size(Op::abs, {e[0]});
    return write(Expr(Op::equal, {Expr(Op::gcd, {e[0], e[1]}), size}));
  }
  case Op::even: return write(is_zero(e[0], 2));
  case Op::odd: return write(Expr(Op::equal, {Expr(Op::mod, {e[0], 2}), 1}));
  default: return Infix::write(e);
  }
}

bool System::is_list(const Expr& e) {
  if (e.is(Op::if_else)) return is_list(e[1]);
  return e.is(Op::list) || e.is(Op::run) || e.is(Op::seq) || e.is(Op::set) || e.is(Op::apery) ||
         e.is(Op::gaps) || e.is(Op::pseudo_frobenius) || e == Expr::named("A");
}

bool System::has_list(const Expr& e) { return std::any_of(e.args().begin(), e.args().end(), is_list); }

Expr System::guarded_high(const Expr& binder) {
  const Expr below = binder[1] - 1;
  if (!below.is(Op::number) || !binder[2].is(Op::number)) return {Op::max, {binder[2], below}};
  return binder[2].number() < below.number() ? below : binder[2];
}

} // namespace sylvester
