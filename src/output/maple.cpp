// Maple. Its `mod` and `gcd` treat a name as a polynomial and answer at once, so neither is used.
#include "output/systems.hpp"

namespace sylvester {
namespace {

class Maple final : public System {
public:
  Maple() : System(Notation::maple) {}

private:
  std::optional<Text> own(const Expr& e) const override {
    switch (e.op()) {
    case Op::list: return Text{"[" + spliced(e.args()) + "]"};
    case Op::mod: return remainder(e);
    case Op::gcd: return Text{"igcd(" + spliced(e.args()) + ")"};
    case Op::lcm: return Text{"ilcm(" + spliced(e.args()) + ")"};
    case Op::min: return Text{"min(" + spliced(e.args()) + ")"};
    case Op::max: return Text{"max(" + spliced(e.args()) + ")"};
    case Op::fibonacci: return call("combinat:-fibonacci", e.args());
    case Op::stirling2: return call("Stirling2", e.args());
    case Op::prime: return call("ithprime", e.args());
    case Op::length: return call("nops", e.args());
    case Op::set: return Text{"{" + spliced(e.args()) + "}"};
    case Op::if_else: return call("piecewise", e.args());
    case Op::seq: return Text{"[" + binder("seq", e, e.args().back()) + "]"};
    case Op::sum:
    case Op::product:
      if (e.args().size() == 2) return Text{binder(e.is(Op::sum) ? "add" : "mul", e, e[1])};
      return Text{binder(e.is(Op::sum) ? "sum" : "product", e, guarded_high(e))};
    case Op::unequal: return relation(e, "<>");
    // The lower-case connectives would compare names at once.
    case Op::all: return e.args().empty() ? Text{"true"} : call("And", e.args());
    case Op::any: return e.args().empty() ? Text{"false"} : call("Or", e.args());
    case Op::negation: return call("Not", e.args());
    default: return std::nullopt;
    }
  }

  Text remainder(const Expr& e) const {
    const std::string x = at(e[0], Level::product);
    const std::string m = at(e[1], Level::power);
    return {x + " - " + m + "*floor(" + x + "/" + m + ")", Level::sum};
  }

  std::string binder(const std::string& function, const Expr& e, const Expr& high) const {
    const std::string domain =
        e.args().size() == 2 ? " in " + write(e[1]).text : " = " + joined({e[1], high}, "..");
    return function + "(" + (is_list(e[0]) ? "op(" + write(e[0]).text + ")" : write(e[0]).text) + ", " +
           index(e) + domain + ")";
  }

  std::string spliced(const std::vector<Expr>& items) const {
    std::string text;
    for (const Expr& item : items) {
      std::string part = write(item).text;
      if (is_list(item)) part = part.starts_with('[') ? part.substr(1, part.size() - 2) : "op(" + part + ")";
      if (!part.empty()) text += (text.empty() ? "" : ", ") + part;
    }
    return text;
  }
};

} // namespace

std::string to_maple(const Expr& e) { return Maple()(e); }

} // namespace sylvester
