"""Runs the program as a user does."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("SYLVESTER", str(ROOT / "build" / "sylvester"))


class ProgramTest(unittest.TestCase):
    """Each test works in a folder of its own, outside the checkout."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def sylvester(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run(
            [PROGRAM, *arguments], cwd=self.folder, stderr=subprocess.PIPE, text=True, timeout=300, **options
        )
        self.assertEqual(result.returncode, status, f"{arguments}\n{result.stdout}\n{result.stderr}"[-3000:])
        return result

    def json(self, *arguments, **options):
        return json.loads(self.sylvester(*arguments, "--format", "json", **options).stdout)

    def values(self, *arguments):
        return [entry["value"] for entry in self.json(*arguments)["values"]]

    def write(self, name, text):
        (self.folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return name

    def tool(self, *command, **options):
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, errors="replace", **options)
        self.assertEqual(result.returncode, 0, (result.stdout + result.stderr)[-3000:])
        return result.stdout
