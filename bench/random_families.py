#!/usr/bin/python3
"""How many random one-parameter families `derive` proves, only tests, or leaves undecided.

A family has 3 to 5 generators c2*t^2 + c1*t + c0, with c2 in 0..2, c1 in 0..4 and c0 in 0..6. They are distinct,
none is constant, and some t has gcd 1. Each result is compared with `compute` at one t.
"""

import argparse
import json
import math
import random
import statistics
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import peers

Generator = tuple[int, int, int]
VERDICTS = ("proved", "tested", "undecided")


def values_at(family: list[Generator], t: int) -> list[int]:
    return [c2 * t * t + c1 * t + c0 for c2, c1, c0 in family]


def coprime_point(family: list[Generator]) -> int | None:
    return next((t for t in range(1000, 1210) if math.gcd(*values_at(family, t)) == 1), None)


def draw(source: random.Random) -> list[Generator]:
    size = source.randint(3, 5)
    while True:
        family = sorted({(source.randint(0, 2), source.randint(0, 4), source.randint(0, 6)) for _ in range(size)})
        if len(family) == size and family[0][:2] != (0, 0) and coprime_point(family):
            return family


def spell(family: list[Generator]) -> str:
    return ", ".join(f"{c2}*t^2 + {c1}*t + {c0}" for c2, c1, c0 in family)


def derive(program: Path, family: list[Generator]) -> tuple[str, float]:
    """The verdict and the seconds that it took. Raises RuntimeError at a wrong value or a crash."""

    def run(*arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([program, *arguments, "--format", "json"], capture_output=True, text=True, check=False)

    t = coprime_point(family) or 0
    start = time.perf_counter()
    derived = run("derive", "--gens", spell(family))
    seconds = time.perf_counter() - start
    if derived.returncode == 3:
        return "undecided", seconds
    if derived.returncode != 0:
        raise RuntimeError(f"{spell(family)}: exit status {derived.returncode}\n{derived.stderr}")
    at_point = run("derive", "--gens", spell(family), "--at", f"t={t}")
    exact = run("compute", *map(str, values_at(family, t)))
    if at_point.returncode != 3:  # t may lie below the range of the forms
        claimed, actual = ([entry["value"] for entry in json.loads(r.stdout)["values"]] for r in (at_point, exact))
        if claimed != actual:
            raise RuntimeError(f"{spell(family)}: the forms give {claimed} at t = {t}, not {actual}")
    return str(json.loads(derived.stdout)["status"]), seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="print each family with its verdict")
    options = parser.parse_args()
    program = peers.program()
    source = random.Random(options.seed)
    families = [draw(source) for _ in range(options.count)]
    results = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for family, (verdict, seconds) in zip(families, pool.map(lambda family: derive(program, family), families)):
            results.append((len(family), verdict, seconds))
            if options.verbose:
                print(f"{verdict:9} {seconds:6.2f} s  {spell(family)}", flush=True)

    rows = []
    for label, sizes in (("3", {3}), ("4", {4}), ("5", {5}), ("all", {3, 4, 5})):
        counts = Counter(verdict for size, verdict, _ in results if size in sizes)
        if times := [seconds for size, _, seconds in results if size in sizes]:
            shares = [f"{counts[verdict]} ({counts[verdict] / len(times):.0%})" for verdict in VERDICTS]
            rows.append([label, len(times), *shares, peers.duration(statistics.median(times)), peers.duration(max(times))])
    header = ["generators", "families", *VERDICTS, "median", "longest"]
    peers.print_table(f"Random one-parameter families, seed {options.seed}", header, rows)


if __name__ == "__main__":
    main()
