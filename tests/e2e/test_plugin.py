"""The plugin in the real tshark. NASVERDICT_MORE names another folder of captures with an expected.jsonl."""
import json
import os
from pathlib import Path
from xml.etree import ElementTree

from support import (BUILD, CAPTURES, FAULTY, PROGRAM, SOURCE, Case, check, examples, outcomes, readable, run,
                     tshark_with_plugin, unprivileged)

PREFERENCES = {"--case": "cases", "--keys": "keys", "--set": "parameters", "--rules": "rules"}


def tshark(capture, *options, **more):
    return run(*tshark_with_plugin(), "-r", readable(capture), *options, **more)


def preferences(options):
    for option, value in zip(options[::2], options[1::2]):
        yield from ("-o", f"nasverdict.{PREFERENCES[option]}:{readable(value) if option == '--keys' else value}")


def shown(capture, *options):
    """(rule, verdict, step, frame) of each result in the packet details."""
    pdml = tshark(capture, "-Y", "nasverdict.verdict", "-T", "pdml", "-J", "nasverdict", *options).stdout
    found = []
    for finding in ElementTree.fromstring(pdml).iterfind(".//field[@name='nasverdict.finding']"):
        values = {field.get("name").removeprefix("nasverdict."): field.get("show") for field in finding}
        if "verdict" in values:
            step = None if values["verdict"] == "pass" else values.get("step")
            found.append((values["rule"], values["verdict"], step, int(values["frame"]) if "frame" in values else None))
    return found


def runs():
    if "NASVERDICT_MORE" not in os.environ:
        return [row["arguments"] for row in examples()]
    folder = Path(os.environ["NASVERDICT_MORE"]).resolve()
    rows = map(json.loads, (folder / "expected.jsonl").read_text().splitlines())
    return [[folder / row["capture"], *(folder / a if a.endswith(".csv") else a for a in row["args"])] for row in rows]


class SameAsTheCommand(Case):
    def test_in_two_passes(self):
        for capture, *options in runs():
            with self.subTest(capture.name):
                wanted = outcomes(check(capture, *options))
                self.assertCountEqual(shown(capture, "-2", *preferences(options)), wanted)

    def test_in_the_summary_of_one_pass(self):
        for capture, *options in runs():
            with self.subTest(capture.name):
                wanted = run(PROGRAM, "check", capture, *options, status=None).stdout
                summary = tshark(capture, "-q", "-z", "nasverdict,summary", *preferences(options)).stdout
                self.assertEqual(summary.strip(), wanted.replace(str(capture), "the capture").strip())


class Details(Case):
    case = ("-o", "nasverdict.cases:10.8.7")

    def fields(self, capture, display_filter, *names, options=case):
        columns = [word for name in names for word in ("-e", name)]
        text = tshark(capture, *options, "-Y", display_filter, "-T", "fields", *columns).stdout
        return [line.split("\t") for line in text.splitlines()]

    def test_one_pass_under_a_filter_shows_the_failure_with_its_links(self):
        row, = self.fields(FAULTY, 'nasverdict.verdict == "fail"', "frame.number", "nasverdict.step",
                           "nasverdict.timer_start", "nasverdict.earlier", "nasverdict.request", "_ws.col.Info",
                           "_ws.expert.message")
        self.assertEqual(row[:5], ["14", "6", "13", "13", "12"])
        self.assertIn("10.8.7 fail", row[5])
        self.assertIn("resent 6.8 s", row[6])

    def test_a_time_out_shows_where_it_became_certain(self):
        silent = CAPTURES / "10.8.7-silent-s1.pcapng"
        self.assertEqual(shown(silent, *self.case), outcomes(check(silent, "--case", "10.8.7")))

    def test_one_filter_follows_a_ue_through_its_connections(self):
        self.assertEqual(self.fields(FAULTY, 'nasverdict.imsi == "001010000000001"', "frame.number"),
                         self.fields(FAULTY, "s1ap", "frame.number"))

    def test_deciphered_nas_goes_to_wiresharks_dissector(self):
        capture, allocation = CAPTURES / "10.7.2-eea2-s1.pcapng", "nas_eps.nas_msg_esm_type == 0xd4"
        self.assertEqual(self.fields(capture, allocation, "frame.number"), [])
        keys = list(preferences(["--keys", CAPTURES / "keys.csv"]))
        self.assertEqual(self.fields(capture, allocation, "frame.number", options=keys), [["14"]])

    def test_parameters(self):
        found, = shown(FAULTY, *self.case, "-o", "nasverdict.parameters:T3481=7.5")
        self.assertEqual(found[1], "pass")

    def test_a_bad_rule_file_is_reported_and_tshark_goes_on(self):
        self.write("own.yaml", "format: 1\nid: [")
        done = tshark(FAULTY, "-o", f"nasverdict.rules:{self.folder}")
        self.assertIn("own.yaml:", done.stderr)
        self.assertEqual(len(done.stdout.splitlines()), 26)

    def test_one_command_installs_it_with_a_profile_that_loads(self):
        for name in ("plugin", "build"):
            (self.folder / name).mkdir()
        run("cp", "-r", SOURCE / "plugin/install", SOURCE / "plugin/profile", self.folder / "plugin")
        run("cp", BUILD / "nasverdict.so", self.folder / "build")
        run("chmod", "-R", "a+rwX", self.folder)
        user = unprivileged(self.folder, f"NASVERDICT_BUILD={self.folder}/build")
        run(*user, self.folder / "plugin/install")
        command = [*user, "tshark", "-C", "nasverdict", "--color", "-r", readable(FAULTY), *self.case]
        self.assertIn("1 10.8.7 6 6.800000000 fail", run(*command).stdout.splitlines()[13])
        colours = run(*command, "-T", "fields", "-e", "frame.coloring_rule.name").stdout.splitlines()
        self.assertEqual(colours[12:14], ["Step of a test case", "UE fails"])
