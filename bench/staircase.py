#!/usr/bin/env python3
"""g of huge generators beside 4ti2 (given an LLL basis) with Frobby, and what n and s add to our time."""

import re
import tempfile
from pathlib import Path

import peers

CASES = [(4, 30), (5, 30), (6, 30), (7, 30), (8, 30), (4, 1000)]


def line(entries: list[int]) -> str:
    return " ".join(map(str, entries)) + "\n"


def lll_basis(generators: list[int]) -> list[list[int]]:
    """Of {v : A·v = 0}, from PARI/GP. The peer is not charged for it."""
    script = f"K = matkerint(Mat({generators})); K = K * qflll(K); for(i = 1, #K, print(K[, i]~))\n"
    rows = peers.measure(["gp", "-q", "-f"], script, repeats=1).output.splitlines()
    return [[int(entry) for entry in re.findall(r"-?\d+", row)] for row in rows]


def groebner(generators: list[int], basis: list[list[int]]) -> peers.Run:
    """The Gröbner basis that Frobby asks for: by degree, then reverse lexicographic from the least generator."""
    n = len(generators)
    # The shell script in front of this binary takes longer than a small case. The 64-bit one overflows on A.
    binary = next(Path("/usr/libexec").glob("*/4ti2/bin/4ti2gmp"))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "A.lat").write_text(line([n - 1, n]) + "".join(map(line, basis)))
        run = peers.measure([binary, "groebner", "-q", "A"], cwd=Path(folder))
        return peers.Run(run.seconds, run.mebibytes, Path(folder, "A.gro").read_text())


def main() -> None:
    peers.install("4ti2", "frobby", "pari-gp")
    program = peers.program()
    rows = []
    faster = cheap_sums = True
    for count, digits in CASES:
        generators = peers.generators(count, 10 ** (digits - 1), 10**digits)
        command = [str(program), "compute", *map(str, generators), "--jobs", "1", "--format", "json"]
        ours = peers.measure([*command, "--for", "g"])
        with_sums = peers.measure(command)
        basis = lll_basis(generators)
        rules = groebner(generators, basis)
        frobby = peers.measure(["frobby", "frobgrob"], rules.output + line(generators))
        if not int(frobby.output) == peers.values(ours)[0] == peers.values(with_sums)[0]:
            raise SystemExit(f"the values of g differ for {generators}")
        theirs = rules.seconds + frobby.seconds
        faster &= ours.seconds < theirs
        cheap_sums &= with_sums.seconds <= 3 * ours.seconds
        times = map(peers.duration, (rules.seconds, frobby.seconds, ours.seconds))
        rows.append([count, digits, *times, f"{theirs / ours.seconds:.1f}", peers.duration(with_sums.seconds)])
    header = ["generators", "digits", "4ti2", "Frobby", "sylvester: g", "times faster", "sylvester: g, n, s"]
    peers.print_table("Huge generators, with equal values of g", header, rows)
    peers.conclude(
        {"g faster than 4ti2 with Frobby": faster, "g, n and s in at most 3 times the time for g": cheap_sums}
    )


if __name__ == "__main__":
    main()
