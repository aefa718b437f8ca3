"""What the build and the command do when libwireshark cannot be used."""
import os
import resource
from pathlib import Path

from support import CAPTURES, PROGRAM, SOURCE, Case, run


class Libwireshark(Case):
    def test_too_little_memory_is_an_error(self):
        """From a limit that is too low to load the library, up to the first that is enough."""
        errors = []
        for megabytes in range(150, 1000, 25):
            done = run(PROGRAM, "check", CAPTURES / "10.5.4-conforming-uu.pcapng", "--case", "10.5.4", status=None,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2))
            if done.returncode != 2:
                break
            errors.append(done.stderr)
        self.assertEqual(done.returncode, 0, f"at {megabytes} MB: {done.stderr}")
        self.assertIn("too little memory", "".join(errors))
        self.assertEqual({error.count("\n") for error in errors}, {1}, errors)

    def test_cmake_refuses_a_series_that_it_does_not_know(self):
        real = Path(run("pkg-config", "--variable=pcfiledir", "wireshark").stdout.strip()) / "wireshark.pc"
        version = run("pkg-config", "--modversion", "wireshark").stdout.strip()
        self.write("wireshark.pc", real.read_text().replace(f"Version: {version}", "Version: 4.8.1"))
        done = run("cmake", "-S", SOURCE, "-B", self.folder / "build", "-G", "Ninja", status=1,
                   env={**os.environ, "PKG_CONFIG_PATH": str(self.folder)})
        self.assertIn("Wireshark 4.8.1 is installed, but nasverdict can be built only with one of the series 4.0, 4.2",
                      " ".join(done.stderr.split()))
