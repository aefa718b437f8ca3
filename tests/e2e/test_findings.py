"""Each kind of finding in each report, and which of them decide the verdict."""
import json
import os
from xml.etree import ElementTree

import jsonschema

from support import CAPTURES, CONFORMING, FAULTY, PROGRAM, SOURCE, Case, check, run

SCHEMA = json.loads((SOURCE / "docs/schemas/report.schema.json").read_text())
IMSI = "001010000000001"


class Findings(Case):
    def forbidding(self, judged, message, more=""):
        """Options that add a monitor which forbids a message of the attach."""
        rule = self.write("own.yaml", f"""format: 1
id: own
kind: monitor
party: {judged}
title: A rule of our own
subject: house rules
steps:
  - {{step: start, network: AUTHENTICATION REQUEST}}
  - {{step: bar, forbid: {message}, before: 10s{more}}}
""")
        return [CAPTURES / "10.7.2-conforming-s1.pcapng", "--rules", rule]

    def reports(self, arguments, status):
        """The JSON report, the text, the HTML, and the outcomes of JUnit's tests that did not pass."""
        def report(form):
            return run(PROGRAM, "check", *arguments, "--format", form, status=status).stdout

        found = json.loads(report("json"))
        jsonschema.validate(found, SCHEMA)
        outcomes = [(child.tag, child.get("message"))
                    for case in ElementTree.fromstring(report("junit")).iter("testcase") for child in case]
        return found, report("text"), report("html"), outcomes

    def test_a_suspicion_is_shown_with_its_explanation_and_decides_nothing(self):
        arguments = self.forbidding("ue", "ATTACH COMPLETE", ", suspect: the USIM was changed")
        found, text, page, junit = self.reports(arguments, 0)
        result, = [r for r in found["results"] if r["rule"] == "own"]
        self.assertEqual((result["verdict"], result["suspect"], result["innocent_explanation"]),
                         ("inconclusive", True, "the USIM was changed"))
        self.assertRegex(text, r"(?s)Suspicions about the UE: House rules.*SUSPECT at step bar.*the USIM was changed")
        self.assertRegex(page, r'(?s)class="badge suspect".*the USIM was changed')
        self.assertIn(("skipped", f"suspect: step bar, frame {result['frame']}: {result['reason']}"), junit)

    def test_the_network_decides_only_if_it_is_judged(self):
        arguments = self.forbidding("network", "ATTACH ACCEPT")
        for judge, status, outcome in (("ue", 0, "skipped"), ("network", 1, "failure"), ("both", 1, "failure")):
            with self.subTest(judge):
                found, text, page, junit = self.reports([*arguments, "--judge", judge], status)
                finding, = [f for f in found["network_findings"] if f["network_verdict"] == "fail"]
                self.assertEqual((finding["rule"], found["network_verdict"]), ("own", "fail"))
                self.assertRegex(text, r"(?s)Failures of the network: House rules.*NETWORK FAIL at step bar.*Wireshark")
                self.assertIn("<h2>Failures of the network</h2>", page)
                self.assertEqual([tag for tag, message in junit if finding["reason"] in message], [outcome])

    def test_the_ue_does_not_decide_if_only_the_network_is_judged(self):
        arguments = self.forbidding("ue", "ATTACH COMPLETE")
        found = check(*arguments, "--judge", "network")
        self.assertEqual(found["verdict"], "pass")
        self.assertIn("fail", [r["verdict"] for r in found["results"]])
        self.assertEqual(check(*arguments, "--judge", "both")["verdict"], "fail")

    def accepting(self, text):
        return [FAULTY, "--accept", self.write("accepted.yaml", text)]

    def test_an_accepted_departure_is_still_listed(self):
        found, text, page, junit = self.reports(self.accepting("- {rule: t3481, reason: known <fault> 7}\n"), 0)
        result, = [r for r in found["results"] if r["rule"] == "T3481"]
        self.assertEqual((result["verdict"], result["accepted_because"]), ("fail", "known <fault> 7"))
        self.assertEqual((found["counts"]["monitors"]["fail"], found["counts"]["monitors"]["accepted"]), (0, 1))
        self.assertRegex(text, r"(?s)Accepted departures of the UE.*Accepted: known <fault> 7")
        self.assertIn("known &lt;fault&gt; 7", page)
        self.assertEqual([tag for tag, message in junit if "known <fault> 7" in message], ["skipped"])

    def test_an_acceptance_holds_only_for_its_rule_ue_and_device(self):
        for entry, verdict in ((f"rule: T3481, ue: {IMSI}", "pass"), ("rule: T3481, ue: 001010000000002", "fail"),
                               ("rule: T3481, imei_tac: 86000001", "fail"), ("rule: T3480", "fail")):
            with self.subTest(entry):
                self.assertEqual(check(*self.accepting(f"- {{{entry}, reason: known}}\n"))["verdict"], verdict)
        self.assertEqual(check(*self.accepting("# nothing at present\n"))["verdict"], "fail")

    def test_mistakes_in_the_file_of_accepted_departures(self):
        for entry, hint in (("rule: T34811, reason: x", "T3481"), ("rule: T3481", "reason"),
                            ("rule: T3481, imei_tac: 12, reason: x", "eight digits"),
                            ("rule: T3481, imsi: 001010000000001, reason: x", "imsi")):
            self.assert_refused(["check", *self.accepting(f"\n- {{{entry}}}\n")], "accepted.yaml:2", hint)

    def test_a_failure_that_a_gap_excuses_is_listed_apart(self):
        run("editcap", CONFORMING, self.folder / "lossy.pcapng", "14")
        found, text, page, junit = self.reports([self.folder / "lossy.pcapng"], 0)
        self.assertEqual([r["rule"] for r in found["results"] if r.get("would_fail")], ["T3481"])
        for report in (text, page, str(junit)):
            self.assertIn("would fail but for a gap", report)


class Scope(Case):
    def test_the_verdict_line_says_what_was_read_and_checked(self):
        self.assertRegex(
            run(PROGRAM, "check", CONFORMING).stdout.splitlines()[-1],
            r"^Verdict: PASS \(\d+ checks of the UE were made.*; (\d+) of \1 NAS messages could be read\)$")

    def test_nothing_passes_if_no_check_was_made(self):
        run("editcap", "-r", CONFORMING, self.folder / "one.pcapng", "2")
        found = check(self.folder / "one.pcapng")
        self.assertEqual(found["captures"][0]["nas"]["clear"], 1)
        self.assertEqual(found["verdict"], "inconclusive")
        self.assertIn("no check of the UE was made", found["scope"])

    def test_nothing_passes_if_most_nas_is_ciphered(self):
        capture = CAPTURES / "10.7.2-eea2-s1.pcapng"
        found = check(capture)
        self.assertGreater(found["counts"]["monitors"]["pass"], 0)
        self.assertEqual(found["verdict"], "inconclusive")
        self.assertIn("--keys", found["captures"][0]["reason"])
        self.assertEqual(check(capture, "--keys", CAPTURES / "keys.csv")["verdict"], "pass")

    def test_ciphered_rrc_counts_as_unreadable(self):
        found = check(CAPTURES / "10.7.2-eea2-mac.pcap")
        self.assertEqual(found["verdict"], "inconclusive")
        self.assertRegex(found["scope"], r"\d+ ciphered RRC messages may hide more")

    def test_a_resend_that_was_never_needed_is_not_exercised(self):
        counts, = [r["counts"] for r in check(CAPTURES / "10.7.2-conforming-s1.pcapng")["rules"] if r["id"] == "T3480"]
        self.assertEqual((counts["pass"], counts["not_exercised"]), (0, 1))

    def test_the_report_ends_with_what_went_wrong(self):
        capture = CAPTURES / "field-t3346-s1.pcapng"
        done = run(PROGRAM, "check", capture, "--case", "10.7.2", status=3)
        self.assertRegex(done.stdout, r"(?s)What went wrong\n.*SERVICE REJECT #22.*nasverdict explain.*Verdict")
        self.assertIn("#22", check(capture)["captures"][0]["troubles"][0])
        self.assertEqual(check(CAPTURES / "10.7.2-conforming-s1.pcapng")["captures"][0]["troubles"], [])

    def test_reports_show_the_date_and_time(self):
        self.assertEqual(check(FAULTY)["results"][0]["date"], "2026-01-01T00:00:17.060000Z")
        text = run(PROGRAM, "check", FAULTY, status=1, env={**os.environ, "TZ": "UTC-2"}).stdout
        self.assertIn("frame 14, 2026-01-01 02:00:17.060", text)
