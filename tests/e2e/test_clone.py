"""The README's first command, and the plugin, from a clone of the last commit."""
import unittest

from support import SOURCE, Case, run, unprivileged


class Clone(Case):
    @unittest.skipUnless((SOURCE / ".git").exists(), "this is no git checkout")
    def test_from_a_git_url(self):
        clone = self.folder / "clone"
        run("git", "clone", "--quiet", SOURCE.as_uri(), clone)
        verdict = run("./nasverdict", "check", "captures/10.8.7-faulty-s1.pcapng", "--case", "10.8.7", cwd=clone,
                      status=1, timeout=1400)
        self.assertIn("FAIL at step 6, frame 14", verdict.stdout)
        run(clone / "nasverdict", "check", "10.5.4-conforming-uu.pcapng", "--case", "10.5.4", cwd=clone / "captures")

        run("chmod", "-R", "a+rwX", self.folder)
        user = unprivileged(self.folder, f"NASVERDICT_BUILD={clone}/build")
        run(*user, clone / "plugin/install")
        run("mv", clone / "captures", self.folder)
        run("rm", "-rf", clone)
        packets = run(*user, "tshark", "-r", self.folder / "captures/10.8.7-faulty-s1.pcapng")
        self.assertIn("[nasverdict: T3481 fail", packets.stdout)
