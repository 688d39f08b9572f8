"""Past a limit comes a clear refusal, under a cap of 2 GiB; and a failed write is never a success."""

import os
import resource
import unittest

from program import ProgramTest


def capped(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


class Limits(ProgramTest):
    def refused(self, status, cause, *arguments):
        result = self.sylvester(*arguments, status=status, preexec_fn=capped(resource.RLIMIT_AS, 2 << 30))
        self.assertIn(cause, result.stdout + result.stderr)

    def claim(self, text):
        return self.write("claim.syl", "A = (a, b)\n" + text)

    def test_deep_brackets(self):
        self.refused(3, "nest", "check", self.claim("g(A) = " + "(" * 200_000 + "a" + ")" * 200_000))

    def test_huge_numbers(self):
        self.refused(3, "digits", "check", self.claim("g(A) = 9^9^9^9"))
        self.refused(3, "digits", "compute", "2", "9^9^9^9")
        self.refused(3, "digits", "ct", "x^(9^9^9^9)")

    def test_long_sums(self):
        self.refused(3, "limit", "check", self.claim("g(A) = sum(i, i = 1..10^15)"))

    def test_circular_definitions(self):
        self.refused(2, "defined by itself", "check", self.claim("let u = v + 1\nlet v = u\ng(A) = u"))

    def test_high_powers(self):
        self.refused(3, "limit of 1000", "compute", "6", "9", "20", "--for", "s(A, 100000)")
        self.refused(3, "limit of 1000", "derive", "arithmetic", "--for", "s(A, 100000)")
        self.refused(3, "limit on terms", "derive", "arithmetic", "--for", "s(A, 900)")
        self.assertEqual(self.values("compute", "2", "3", "--for", "s(A, 1500)", "--limit", "power=2000"), ["1"])

    def test_long_lists(self):
        self.refused(3, "gaps", "compute", "1000000000039", "1000000000061", "--for", "gaps")

    def test_what_is_not_text(self):
        self.refused(2, "not a text file", "check", self.write("image.syl", bytes(range(256)) * 40))
        self.refused(3, "limit", "check", "/dev/zero")

    def test_a_full_disk_or_a_closed_pipe(self):
        with open("/dev/full", "w") as full:
            self.assertIn("No space", self.sylvester("compute", "2", "3", status=2, stdout=full).stderr)
        reader, writer = os.pipe()
        os.close(reader)
        self.assertIn("Broken pipe", self.sylvester("compute", "2", "3", status=2, stdout=writer).stderr)
        os.close(writer)

    def test_a_file_appears_whole_or_not_at_all(self):
        self.write("gaps.txt", "the old result")
        arguments = ("compute", "101", "103", "--for", "gaps", "--output", "gaps.txt")
        self.sylvester(*arguments, status=2, preexec_fn=capped(resource.RLIMIT_FSIZE, 1000))
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["the old result"])
        self.sylvester(*arguments)
        self.assertTrue((self.folder / "gaps.txt").read_text().endswith("10199]\n"))


if __name__ == "__main__":
    unittest.main()
