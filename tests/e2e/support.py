"""What the end-to-end tests share: the built programs, the example captures, and tshark with the plugin."""
import atexit
import csv
import functools
import json
import os
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NASVERDICT_BUILD", SOURCE / "build")).resolve()
PROGRAM = BUILD / "nasverdict"
GENERATOR = BUILD / "nasverdict-generate"
CAPTURES = SOURCE / "captures"
CONFORMING = CAPTURES / "10.8.7-conforming-s1.pcapng"
FAULTY = CAPTURES / "10.8.7-faulty-s1.pcapng"
EXIT = {"pass": 0, "fail": 1, "inconclusive": 3}
SANITIZED = "NASVERDICT_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()


def run(*command, status=0, **options):
    """Runs a command, which must exit with `status` unless that is None."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "timeout": 900, **options}
    done = subprocess.run([str(word) for word in command], **options)
    assert status in (None, done.returncode), f"{command}: exit {done.returncode}\n{done.stdout}\n{done.stderr}"
    return done


def check(*arguments, **options):
    """The JSON report, whose verdict the exit status must agree with."""
    done = run(PROGRAM, "check", *arguments, "--format", "json", status=None, **options)
    assert done.returncode in EXIT.values(), done.stderr
    report = json.loads(done.stdout)
    assert done.returncode == EXIT[report["verdict"]], done.stderr
    return report


def outcomes(report):
    return [(r["rule"], r["verdict"], r["step"], r["frame"]) for r in report["results"]]


def examples():
    """The rows of captures/index.csv, with the arguments for `check`."""
    with open(CAPTURES / "index.csv") as index:
        for row in csv.DictReader(index):
            arguments = [CAPTURES / row["capture"]]
            arguments += ["--case", row["case"]] if row["case"] else []
            arguments += ["--keys", CAPTURES / row["keys"]] if row["keys"] else []
            yield {**row, "arguments": arguments}


def scratch():
    """A folder that anyone can read, gone when the tests end."""
    folder = Path(tempfile.mkdtemp(prefix="nasverdict-"))
    folder.chmod(0o755)
    atexit.register(shutil.rmtree, folder)
    return folder


@functools.cache
def fixtures():
    folder = scratch()
    run(GENERATOR, "fixtures", folder)
    return folder


def read_pcap(path):
    """The file header, and each record's seconds, fraction and data."""
    data = path.read_bytes()
    records, at = [], 24
    while at < len(data):
        seconds, fraction, size, _ = struct.unpack_from("<IIII", data, at)
        records.append((seconds, fraction, data[at + 16:at + 16 + size]))
        at += 16 + size
    return struct.unpack_from("<IHHiIII", data), records


def write_pcap(path, header, records, order="<"):
    with open(path, "wb") as file:
        file.write(struct.pack(order + "IHHiIII", *header))
        for seconds, fraction, data in records:
            file.write(struct.pack(order + "IIII", seconds, fraction, len(data), len(data)) + data)
    return path


def unprivileged(home, *settings):
    """The start of a command line that runs as a plain user: for root, Wireshark loads no personal plugin."""
    drop = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] if os.geteuid() == 0 else []
    return [*drop, "env", "-u", "XDG_CONFIG_HOME", f"HOME={home}", *settings]


def plugin_version():
    return Path(run("pkg-config", "--variable=plugindir", "wireshark").stdout.strip()).name


@functools.cache
def tshark_with_plugin():
    home = scratch()
    folder = home / "plugins" / plugin_version() / "epan"
    folder.mkdir(parents=True)
    shutil.copy(BUILD / "nasverdict.so", folder)
    return [*unprivileged(home, f"WIRESHARK_PLUGIN_DIR={home}/plugins"), "tshark", "-n"]


def readable(path):
    """A copy that a plain user can read."""
    copy = Path(shutil.copy(path, scratch()))
    copy.chmod(0o644)
    return copy


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = scratch()

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def assert_refused(self, arguments, *parts, **options):
        """Exit status 2, and one line that holds all of `parts`."""
        done = run(PROGRAM, *arguments, status=2, **options)
        self.assertEqual(done.stderr.count("\n"), 1, done.stderr)
        for part in parts:
            self.assertIn(part, done.stderr)
        return done
