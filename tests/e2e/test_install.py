"""Each way to install, tried away from the checkout. The system's folders change only in a mount namespace."""
import os
import unittest

from support import BUILD, Case, run

OVERLAY = """
mount -t tmpfs none "$PWD"; cd "$PWD"
for folder in /usr /var/lib/dpkg /var/cache /var/log; do
  mkdir -p upper$folder work$folder
  mount -t overlay none -o lowerdir=$folder,upperdir=upper$folder,workdir=work$folder $folder
done
"""
USE = """
cd /; examples=$prefix/share/doc/nasverdict/captures
"$prefix/bin/nasverdict" check "$examples/10.5.4-conforming-uu.pcapng" --case 10.5.4
tshark -C nasverdict -r "$examples/10.8.7-faulty-s1.pcapng" -o nasverdict.cases:10.8.7
ls "$prefix"/share/man/man1/nasverdict.1* "$prefix/share/bash-completion/completions/nasverdict"
sed -i 's/^title: .*/title: Changed in place/' "$prefix/share/nasverdict/rules/36.523-1/10.8.7.yaml"
"$prefix/bin/nasverdict" rules list
tshark -q -r "$examples/10.8.7-faulty-s1.pcapng" -o nasverdict.cases:10.8.7 -z nasverdict,summary
"""


class Install(Case):
    def in_overlay(self, script):
        command = ["unshare", "--mount", "sh", "-ec"]
        if os.geteuid() != 0 or run(*command, OVERLAY, cwd=self.folder, status=None).returncode != 0:
            raise unittest.SkipTest("an overlay of /usr needs root")
        return run(*command, OVERLAY + script, cwd=self.folder).stdout

    def assert_usable(self, output):
        self.assertIn("Verdict: PASS", output)
        self.assertIn("[nasverdict: 10.8.7 fail at step 6]", output)
        self.assertEqual(output.count("Changed in place"), 2)

    def test_debian_package(self):
        packages = self.folder.with_name(self.folder.name + "-deb")
        self.addCleanup(run, "rm", "-rf", packages)
        run("cpack", "-B", packages, cwd=BUILD)
        package, = packages.glob("*.deb")
        # The last three are loaded on demand.
        for library in ("libwireshark", "libwiretap", "libpcap", "libosmogsm"):
            self.assertIn(library, run("dpkg-deb", "--field", package, "Depends").stdout)
        # Slim images tell dpkg to leave documents out.
        self.assert_usable(self.in_overlay(f"dpkg --path-include='*' -i {package}; prefix=/usr" + USE))

    def test_cmake_install(self):
        self.assert_usable(self.in_overlay(f"cmake --install {BUILD}; prefix=/usr/local" + USE))
