// PARI/GP.
#include "output/systems.hpp"

namespace sylvester {
namespace {

class Gp final : public System {
public:
  Gp() : System(Notation::gp) {}

private:
  std::optional<Text> own(const Expr& e) const override {
    switch (e.op()) {
    case Op::list:
      if (e.args().size() == 1 && is_list(e[0])) return write(e[0]);
      return Text{(has_list(e) ? "concat([" : "[") + joined(e.args(), ", ") + (has_list(e) ? "])" : "]")};
    case Op::mod: return Text{at(e[0], Level::power) + " % " + at(e[1], Level::power), Level::sum};
    case Op::gcd:
    case Op::lcm:
    case Op::min:
    case Op::max: return of_many(e);
    case Op::factorial: return Text{at(e[0], Level::atom) + "!", Level::power};
    case Op::isqrt: return call("sqrtint", {Expr(Op::floor, e.args())});
    case Op::sqrt: return root(e[0]);
    case Op::bernoulli: return call("bernfrac", e.args());
    case Op::stirling2: return call("stirling", {e[0], e[1], 2});
    case Op::set: return call("Set", e.args());
    case Op::sum:
    case Op::product:
    case Op::seq: return binder(e);
    case Op::equal: return relation(e, "==");
    case Op::all:
      return e.args().empty() ? Text{"1"} : Text{joined(e.args(), " && ", Level::negation), Level::all};
    case Op::any:
      return e.args().empty() ? Text{"0"} : Text{joined(e.args(), " || ", Level::negation), Level::any};
    case Op::negation: return Text{"!" + at(e[0], Level::atom), Level::negation};
    default: return std::nullopt;
    }
  }

  Text of_many(const Expr& e) const {
    const std::string name = e.is(Op::gcd) ? "gcd" : e.is(Op::lcm) ? "lcm" : e.is(Op::min) ? "min" : "max";
    if (e.args().size() == 2 && !has_list(e)) return call(name, e.args());
    return call(e.is(Op::min) || e.is(Op::max) ? "vec" + name : name, {Expr(Op::list, e.args())});
  }

  /// GP's own sqrt gives a floating-point number.
  Text root(const Expr& x) const {
    if (x.is_number(-1)) return {"I"};
    return {"(u -> my(r); if(issquare(abs(u), &r), r*I^(u < 0), error(\"irrational root\")))(" +
            write(x).text + ")"};
  }

  Text binder(const Expr& e) const {
    const std::string body = write(e[0]).text;
    if (e.args().size() == 3 && !e.is(Op::seq))
      return {(e.is(Op::sum) ? "sum(" : "prod(") + index(e) + " = " + joined({e[1], e[2]}, ", ") + ", " +
              body + ")"};
    const std::string domain =
        e.args().size() == 2 ? write(e[1]).text : "[" + joined({e[1], e[2]}, "..") + "]";
    const std::string list = "[" + body + " | " + index(e) + " <- " + domain + "]";
    if (is_list(e[0])) return {"concat(concat([[]], " + list + "))"};
    return {e.is(Op::seq) ? list : (e.is(Op::sum) ? "vecsum(" : "vecprod(") + list + ")"};
  }
};

} // namespace

std::string to_gp(const Expr& e) { return Gp()(e); }

} // namespace sylvester
