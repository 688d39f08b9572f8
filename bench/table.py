#!/usr/bin/env python3
"""g, n and s beside a scalar round robin, and how time and memory grow with the modulus."""

import subprocess
import tempfile
from pathlib import Path

import peers


def side_by_side(program: Path, peer: Path, count: int, exponent: int) -> tuple[peers.Run, peers.Run, peers.Run]:
    """The peer, then sylvester on one core and on all."""
    numbers = [str(b) for b in peers.generators(count, 10**exponent, 2 * 10**exponent, least=10**exponent)]
    command = [str(program), "compute", *numbers, "--format", "json"]
    theirs = peers.measure([peer, *numbers])
    one_core = peers.measure([*command, "--jobs", "1"], repeats=15)
    all_cores = peers.measure(command, repeats=15)
    if not [int(value) for value in theirs.output.split()] == peers.values(one_core) == peers.values(all_cores):
        raise SystemExit(f"the values differ for {' '.join(numbers)}")
    return theirs, one_core, all_cores


def main() -> None:
    program = peers.program()
    cases = [(4, 7), (8, 7), (12, 7), (20, 6), (20, 7), (20, 8)]
    with tempfile.TemporaryDirectory() as folder:
        peer = Path(folder, "round_robin")
        source = peers.ROOT / "bench" / "round_robin.cpp"
        subprocess.run(["g++", "-std=c++20", "-O3", "-march=native", source, "-o", peer], check=True)
        runs = {case: side_by_side(program, peer, *case) for case in cases}

    ratios = {case: theirs.seconds / ours.seconds for case, (theirs, ours, _) in runs.items()}
    rows = [
        [
            count, f"10^{exponent}", peers.duration(theirs.seconds), f"{theirs.mebibytes:.0f}",
            peers.duration(ours.seconds), f"{ours.mebibytes:.0f}", f"{ratios[count, exponent]:.1f}",
            peers.duration(parallel.seconds),
        ]
        for (count, exponent), (theirs, ours, parallel) in runs.items()
    ]
    header = ["generators", "modulus", "round robin", "MiB", "sylvester", "MiB", "times faster", "all cores"]
    peers.print_table("g, n and s, with equal values", header, rows)
    peers.conclude(
        {
            "8 times faster for 4, 8 and 12 generators near 10^7": all(ratios[n, 7] >= 8 for n in (4, 8, 12)),
            "20 generators modulo 10^8 in under 1 GB": runs[20, 8][1].mebibytes * 2**20 < 10**9,
        }
    )


if __name__ == "__main__":
    main()
