"""The plugin in the real tshark. NASVERDICT_MORE names another folder of captures with an expected.jsonl."""
import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

from support import (BUILD, CAPTURES, CONFORMING, FAULTY, GENERATOR, PROGRAM, SOURCE, Case, check, examples, outcomes,
                     plugin_version, readable, run, tshark_with_plugin, unprivileged)

PREFERENCES = {"--case": "cases", "--keys": "keys", "--set": "parameters", "--rules": "rules",
               "--judge": "judge"}
REJECTED = CAPTURES / "10.7.3-conforming-s1.pcapng"
NAS_FIELDS = "nas_eps" if plugin_version() == "4.0" else "nas-eps"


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


class ManyUes(Case):
    case = ("-o", "nasverdict.cases:10.8.7")

    def setUp(self):
        super().setUp()
        self.load = self.folder / "load.pcap"
        run(GENERATOR, "load", 200, self.load, self.folder / "keys.csv")

    def test_the_summary_is_the_commands(self):
        wanted = run(PROGRAM, "check", self.load, "--case", "10.8.7", status=None).stdout
        summary = tshark(self.load, "-q", "-z", "nasverdict,summary", *self.case).stdout
        self.assertEqual(summary.strip(), wanted.replace(str(self.load), "the capture").strip())

    def test_frames_after_the_last_that_tshark_reads_are_not_judged(self):
        self.assertIn("3000 frames", tshark(self.load, "-c", "3000", "-q", "-z", "nasverdict", *self.case).stdout)

    def test_alerts_only_changes_no_report(self):
        options = (*self.case, "-o", "nasverdict.alerts_only:TRUE", "-Y", "nasverdict", "-z", "nasverdict")
        report = tshark(self.load, "-q", "-z", "nasverdict", *self.case).stdout
        self.assertEqual(tshark(self.load, *options).stdout, report)
        self.assertRegex(tshark(FAULTY, *options).stdout, r"^ +14 .*10.8.7 fail.*\n10.8.7  Bearer")

    def test_a_pipe_serves_as_well_as_a_file(self):
        options = (*self.case, "-T", "fields", "-e", "nasverdict.imsi", "-e", "nasverdict.finding")
        with open(self.load, "rb") as pipe:
            piped = run(*tshark_with_plugin(), "-r", "-", *options, stdin=pipe).stdout
        self.assertIn("10.8.7 pass", piped)
        self.assertTrue(piped == tshark(self.load, *options).stdout)


class EndOfTheFile(Case):
    """The capture stops after the UE's resend is overdue, but before the analyzer has given up waiting for it."""
    case = ("-o", "nasverdict.cases:10.8.7")
    failures = ("-Y", 'nasverdict.verdict == "fail"', "-T", "fields", "-e", "frame.number")

    def setUp(self):
        super().setUp()
        silent, self.capture = CAPTURES / "10.8.7-silent-s1.pcapng", self.folder / "cut.pcapng"
        overdue = tshark(silent, *self.case, "-Y", "nasverdict.expert.overdue", "-Tfields", "-eframe.number").stdout
        run("editcap", "-r", silent, self.capture, f"1-{int(overdue)}")
        (_, verdict, _, self.frame), = outcomes(check(self.capture, "--case", "10.8.7"))
        self.assertEqual(verdict, "fail")

    def test_two_passes_show_the_failure(self):
        done = tshark(self.capture, "-2", *self.case, *self.failures)
        self.assertEqual((done.stdout, done.stderr), (f"{self.frame}\n", ""))

    def test_one_pass_says_that_it_cannot(self):
        done = tshark(self.capture, *self.case, *self.failures)
        self.assertEqual(done.stdout, "")
        self.assertIn("settles 1 failure, which one pass cannot show; add -2", done.stderr)


class Procedures(Case):
    def test_they_are_those_of_the_command(self):
        for name in ("10.7.3-conforming-s1", "10.8.7-silent-s1", "10.5.4-faulty-uu"):
            capture = CAPTURES / f"{name}.pcapng"
            lines = map(json.loads, run(PROGRAM, "explain", capture, "--format", "jsonl").stdout.splitlines())
            keys = ("procedure", "layer", "outcome", "cause", "start_frame", "end_frame")
            wanted = {(frame, *(line[key] for key in keys)) for line in lines
                      for frame in (line["start_frame"], line["end_frame"]) if frame}
            found = set()
            for frame, packet in enumerate(ElementTree.fromstring(tshark(capture, "-2", "-T", "pdml").stdout), 1):
                for procedure in packet.iterfind(".//field[@name='nasverdict.procedure']"):
                    values = {f.get("name").removeprefix("nasverdict."): f.get("show") for f in procedure.iter("field")}
                    found.add((frame, *(values.get(key) for key in keys)))
            # A frame has no link to itself, and that of an accept is in no line of the command.
            as_shown = {(frame, *(None if value is None else str(value) for value in rest[:4]),
                         *(None if link in (None, frame) else str(link) for link in rest[4:]))
                        for frame, *rest in wanted}
            with self.subTest(name):
                self.assertGreater(len(wanted), 8)
                self.assertLessEqual(as_shown, found)
                self.assertEqual({row[1:5] for row in found}, {row[1:5] for row in as_shown})

    def test_a_reject_is_a_trouble_with_its_cause_and_its_request(self):
        names = ("frame.number", "nasverdict.cause", "nasverdict.start_frame", "nasverdict.duration",
                 "_ws.expert.message")
        printed = tshark(REJECTED, "-Y", "nasverdict.expert.trouble", "-Tfields", *(f"-e{name}" for name in names))
        *values, sentence = printed.stdout.splitlines()[0].split("\t")
        self.assertEqual(values, ["15", "111", "14", "0.020000000"])
        self.assertIn("BEARER RESOURCE ALLOCATION REJECT #111", sentence)

    def test_the_explanation_is_the_commands(self):
        wanted = run(PROGRAM, "explain", REJECTED).stdout.replace(str(REJECTED), "the capture")
        self.assertEqual(tshark(REJECTED, "-q", "-z", "nasverdict,explain").stdout.strip(), wanted.strip())


class Parties(Case):
    """Each of these monitors objects to one message of a conforming attach."""
    monitors = {"own-ue": "steps: [{step: a, ue: ATTACH REQUEST, contents: {eps_attach_type: 6}}]",
                "own-network": "party: network\n"
                               "steps: [{step: a, network: ATTACH ACCEPT, contents: {eps_attach_result: 7}}]",
                "own-doubt": "steps: [{step: a, ue: ATTACH REQUEST, contents: {eps_attach_type: 6},"
                             " suspect: it rained}]"}

    def alerts(self, *options):
        """The result and the expert field of each monitor."""
        rules = self.folder / "rules"
        rules.mkdir(exist_ok=True)
        for name, text in self.monitors.items():
            (rules / f"{name}.yaml").write_text(f"format: 1\nid: {name}\nkind: monitor\ntitle: A test\n"
                                                f"revision: 1\nsource: none\n{text}\n")
        pdml = tshark(CONFORMING, "-o", f"nasverdict.rules:{rules}", *options, "-T", "pdml", "-J", "nasverdict").stdout
        found = {}
        for finding in ElementTree.fromstring(pdml).iterfind(".//field[@name='nasverdict.finding']"):
            values = {f.get("name").removeprefix("nasverdict."): f.get("show") for f in finding.iter("field")}
            if values["rule"] not in self.monitors:
                continue
            expert, = (name.removeprefix("expert.") for name in values if name.startswith("expert."))
            marks = (key for key in ("suspect", "accepted") if key in values)
            found[values["rule"]] = (values["result"], expert, *marks)
        return [found[name] for name in self.monitors]

    def test_only_the_judged_party_gets_errors(self):
        doubt = ("suspect", "suspect", "suspect")
        for judged, of_ue, of_network in (("ue", "fail", "network"), ("network", "ue", "network_fail"),
                                          ("both", "fail", "network_fail")):
            with self.subTest(judged):
                self.assertEqual(self.alerts("-o", f"nasverdict.judge:{judged}"),
                                 [("fail", of_ue), ("network fail", of_network), doubt])

    def test_an_accepted_departure_is_a_note(self):
        accepted = self.write("accepted.yaml", "- {rule: own-ue, reason: it is known}\n")
        self.assertEqual(self.alerts("-o", f"nasverdict.accept:{accepted}")[0], ("accepted", "accepted", "accepted"))


class Details(Case):
    case = ("-o", "nasverdict.cases:10.8.7")

    def fields(self, capture, display_filter, *names, options=case):
        columns = [word for name in names for word in ("-e", name)]
        text = tshark(capture, *options, "-Y", display_filter, "-T", "fields", *columns).stdout
        return [line.split("\t") for line in text.splitlines()]

    def test_one_pass_under_a_filter_shows_the_failure_with_its_links(self):
        row, = self.fields(FAULTY, 'nasverdict.verdict == "fail"', "frame.number", "nasverdict.step",
                           "nasverdict.timer_start", "nasverdict.earlier", "nasverdict.request", "nasverdict.finding",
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

    def test_each_field_is_the_same_when_it_alone_is_asked_for(self):
        """Only what is asked for is drawn."""
        tried = set()
        for capture, options in ((FAULTY, self.case), (REJECTED, ())):
            packets = ElementTree.fromstring(tshark(capture, *options, "-T", "pdml").stdout)
            names = {f.get("name") for f in packets.iter("field") if re.fullmatch(r"nasverdict\.\w+", f.get("name"))}
            for name in names - tried:
                with self.subTest(name):
                    wanted = [[f.get("show") for f in p.iterfind(f".//field[@name='{name}']")] for p in packets]
                    # A column, unlike -T fields, leaves the rest of the tree out in every Wireshark.
                    printed = tshark(capture, *options, "-o", f'gui.column.format:"No.","%m","It","%Cus:{name}:0:U"')
                    columns = [line.strip().partition(" ")[2] for line in printed.stdout.splitlines()]
                    self.assertEqual(columns, [",".join(values) for values in wanted])
            tried |= names
        self.assertLessEqual({"nasverdict.verdict", "nasverdict.ue", "nasverdict.check", "nasverdict.cause"}, tried)

    def test_a_filter_alone_gets_its_fields_drawn(self):
        s1ap = len(self.fields(CONFORMING, "s1ap", "frame.number"))
        for display_filter, frames in (("nasverdict", s1ap), ("nasverdict.ue == 1", s1ap), ("nasverdict.verdict", 1),
                                       ('nasverdict.status == "pass"', 7)):
            with self.subTest(display_filter):
                self.assertEqual(len(tshark(CONFORMING, *self.case, "-Y", display_filter).stdout.splitlines()), frames)

    def test_a_failure_shows_on_its_frame_to_whatever_watches(self):
        number = ("-T", "fields", "-e", "frame.number")
        for options, wanted in (((), r"(?m)^ +14 .*10.8.7 fail"),
                                ((*number, "-e", "_ws.expert.message"), r"(?m)^14\t.*resent 6.8 s"),
                                ((*number, "-e", "_ws.expert"), r"(?m)^14\t.*resent 6.8 s"),
                                ((*number, "-e", "nasverdict.expert.fail"), r"(?m)^14\t."),
                                ((*number, "-Y", "nasverdict.expert.fail"), r"^14\n$"),
                                ((*number, "-Y", '_ws.expert.message contains "resent"'), r"^14\n$"),
                                (("-q", "-z", "expert"), "resent 6.8 s"),
                                (("-T", "json"), "resent 6.8 s")):
            with self.subTest(options):
                self.assertRegex(tshark(FAULTY, *self.case, *options).stdout, wanted)

    def test_frames_that_a_read_filter_drops_are_judged_too(self):
        found, = shown(FAULTY, *self.case, "-2", "-R", "nas-eps")
        self.assertEqual(found[:3], ("10.8.7", "fail", "6"))

    def test_deciphered_nas_goes_to_wiresharks_dissector(self):
        capture, allocation = CAPTURES / "10.7.2-eea2-s1.pcapng", f"{NAS_FIELDS}.nas_msg_esm_type == 0xd4"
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
        self.assertIn("10.8.7 6 fail", run(*command).stdout.splitlines()[13])
        colours = run(*command, "-T", "fields", "-e", "frame.coloring_rule.name").stdout.splitlines()
        self.assertEqual(colours[12:14], ["Step of a test case", "UE fails"])
        frames = run(*user, "tshark", "-C", "nasverdict", "-r", readable(CAPTURES / "10.7.2-eea2-mac.pcap")).stdout
        self.assertIn("RRCConnectionSetupComplete, Attach request", frames)
