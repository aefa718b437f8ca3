"""A lab says when it did something that no tap shows."""
import json

from support import CAPTURES, PROGRAM, Case, check, run

CAPTURE = CAPTURES / "10.7.2-conforming-s1.pcapng"
RULE = """format: 2
id: own
kind: test-case
title: The UE stays idle until it is switched off and on
purposes: {1: the UE stays idle}
steps:
  - {step: 1, ue: ATTACH COMPLETE}
  - {step: 2, network: RRCConnectionRelease}
  - {step: 3, forbid: SERVICE REQUEST, for: 300s, purpose: 1}
  - {step: 4, action: switch the UE off and on, is: power-cycle}
  - {step: 5, ue: SERVICE REQUEST}
"""


class Actions(Case):
    def setUp(self):
        super().setUp()
        self.case = ["--rules", self.write("own.yaml", RULE), "--case", "own"]
        lines = map(json.loads, run(PROGRAM, "decode", CAPTURE, "--format", "jsonl").stdout.splitlines())
        self.request = next(line for line in lines if line["message"] == "SERVICE REQUEST")

    def verdict(self, capture, *options):
        return check(capture, *self.case, *options)["verdict"]

    def test_a_mark_in_a_file_ends_the_watch_only_if_it_comes_first(self):
        self.assertEqual(self.verdict(CAPTURE), "fail")
        time, frame = self.request["time"], self.request["frame"]
        for line, verdict in ((f"{time - 0.01:.3f} power-cycle", "inconclusive"),
                              (f"frame {frame}\tstep 4  # by hand", "inconclusive"),
                              (f"2026-01-01 00:00:{time:06.3f}Z, power-cycle", "inconclusive"),
                              (f"{time + 0.01:.3f} power-cycle", "fail"),
                              (f"frame {frame} cell-change", "fail")):
            with self.subTest(line):
                self.assertEqual(self.verdict(CAPTURE, "--actions", self.write("marks", f"# run 7\n{line}\n")), verdict)

    def test_a_packet_comment_does_the_same_and_survives_convert(self):
        marked, converted = self.folder / "marked.pcapng", self.folder / "converted.pcapng"
        run("editcap", "-a", f"{self.request['frame']}:action: power-cycle", CAPTURE, marked)
        run(PROGRAM, "convert", marked, "-o", converted)
        self.assertEqual([self.verdict(marked), self.verdict(converted)], ["inconclusive"] * 2)

    def test_mistakes_name_the_line(self):
        for line, hint in (("12 power-cylce", "'power-cycle'"), ("noon power-cycle", "not a time"),
                           ("frame 0 switch-on", "frame number"), ("switch-on", "a time and then an action")):
            self.assert_refused(["check", CAPTURE, "--actions", self.write("marks", f"\n{line}\n")], "marks:2", hint)
