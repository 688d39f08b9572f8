#!/usr/bin/env python3
"""`ct` on the f(x) of Example 5.5 in six free symbols, beside PARI/GP, Maxima and GiNaC's own `series`.

Each side computes P! [t^P] f(e^t) and prints it expanded. The answers are compared at one point.
"""

import re
from collections.abc import Callable
from fractions import Fraction

import peers

F = (
    "1 + x^(h*a+d)*(1-x^(d*k))*(1-x^((h*a+d*k)*s))/((1-x^d)*(1-x^(h*a+d*k)))"
    " + x^((s+1)*h*a+d*(s*k+1))*(1-x^(d*r))/(1-x^d)"
)
F_OF_T = (
    "1 + exp((h*a+d)*t)*(1-exp(d*k*t))*(1-exp((h*a+d*k)*s*t))/((1-exp(d*t))*(1-exp((h*a+d*k)*t)))"
    " + exp(((s+1)*h*a+d*(s*k+1))*t)*(1-exp(d*r*t))/(1-exp(d*t))"
)
POINT = {"a": 14, "h": 2, "d": 3, "k": 4, "s": 3, "r": 1}
PATIENCE = 30


def gp(power: int) -> peers.Run:
    # Each quotient is taken by itself, as a practised user would: the coefficients then stay polynomials.
    script = f"""t; a; h; d; k; s; r;
        E(u) = exp(u*t + O(t^{power + 2}));
        G(b, m) = (1 - E(b*m))/(1 - E(b));
        f = 1 + E(h*a+d)*G(d, k)*G(h*a+d*k, s) + E((s+1)*h*a+d*(s*k+1))*G(d, r);
        print({power}!*polcoef(f, {power}, t));"""
    return peers.measure(["gp", "-q", "-f", "-s", "2G"], script, timeout=PATIENCE)


def maxima(power: int) -> peers.Run:
    script = f"display2d: false$ linel: 10^6$ print(ratexpand({power}!*ratcoef(taylor({F_OF_T}, t, 0, {power}), t, {power})))$"
    return peers.measure(["maxima", "--very-quiet"], script, timeout=PATIENCE)


def ginac(power: int) -> peers.Run:
    script = f"expand(normal(factorial({power})*coeff(series_to_poly(series({F_OF_T}, t==0, {power + 1})), t, {power})));"
    return peers.measure(["ginsh"], script, timeout=PATIENCE)


def value_at_point(polynomial: str) -> Fraction:
    """By GP, a term at a time where the text is too long for its parser to take whole."""
    text = re.sub(r"[ahdksr]", lambda name: f"({POINT[name[0]]})", re.sub(r"\s", "", polynomial))
    terms: list[str] = []
    depth = start = 0
    for place, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if character in "+-" and depth == 0 and place > start:
            terms.append(text[start:place])
            start = place
    script = "v = 0;\n" + "".join(f"v += {term};\n" for term in [*terms, text[start:]]) + "print(v);\n"
    return Fraction(peers.measure(["gp", "-q", "-f", "-s", "1G"], script, repeats=1).output.strip())


def main() -> None:
    peers.install("pari-gp", "maxima", "ginac-tools")
    program = peers.program()
    rivals: dict[str, Callable[[int], peers.Run]] = {"PARI/GP": gp, "Maxima": maxima, "GiNaC": ginac}
    given_up: set[str] = set()
    rows = []
    for power in (10, 20, 30):
        ours = peers.measure([program, "ct", F, "--power", str(power)], repeats=20)
        row = [str(power), f"{peers.duration(ours.seconds)}, {ours.mebibytes:.0f} MiB"]
        ratios = {}
        for name, run in rivals.items():
            try:
                if name in given_up:
                    raise TimeoutError
                theirs = run(power)
            except (TimeoutError, RuntimeError):
                given_up.add(name)
                row.append(f"no answer in {PATIENCE} s")
                continue
            if value_at_point(theirs.output) != value_at_point(ours.output):
                raise RuntimeError(f"{name} gives another value at power {power}")
            ratios[name] = theirs.seconds / ours.seconds
            row.append(f"{peers.duration(theirs.seconds)} ({ratios[name]:.0f}x)")
        rows.append(row)
    peers.print_table("ct on Example 5.5", ["power", "sylvester", *rivals], rows)
    peers.conclude({"10 times PARI/GP at power 30": ratios.get("PARI/GP", 0) >= 10, "under 300 MB": ours.mebibytes < 286})


if __name__ == "__main__":
    main()
