"""Runs the examples of the manual.

A `console` block holds commands after "$ ", each followed by its output, in which "..." stands for any text.
A `syl` block is a family file; if its first line is "# NAME.syl", the commands of the page can use it.
"""

import os
import re
import subprocess
import unittest
from pathlib import Path

from program import PROGRAM, ROOT, ProgramTest


def pattern(expected):
    lines = [
        r"(?s:.*?)" if line.strip() == "..." else ".*".join(map(re.escape, line.rstrip().split("..."))) + r" *\n"
        for line in expected.splitlines()
    ]
    return "".join(lines)


class Manual(ProgramTest):
    def run_page(self, page):
        (self.folder / "formulas").symlink_to(ROOT / "formulas")
        environment = {**os.environ, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}", "HOME": self.folder}
        for language, block in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S):
            if language == "syl":
                name = re.match(r"# (\S+\.syl)\n", block)
                self.write(name[1] if name else "example.syl", block)
                if not name:
                    self.sylvester("check", "example.syl", "--samples", "300")
            for example in re.split(r"^\$ ", block, flags=re.M)[1:] if language == "console" else []:
                command, expected = re.split(r"(?<!\\)\n", example, maxsplit=1)
                output = subprocess.run(
                    ["bash", "-c", command], cwd=self.folder, env=environment, text=True,
                    stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                ).stdout
                with self.subTest(command):
                    self.assertTrue(re.fullmatch(pattern(expected.rstrip("\n")), output), f"it printed:\n{output}")
        for target in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", page.read_text()):
            self.assertTrue((page.parent / target).exists(), target)


for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
    setattr(Manual, f"test_{path.stem}", lambda self, page=path: self.run_page(page))

if __name__ == "__main__":
    unittest.main()
