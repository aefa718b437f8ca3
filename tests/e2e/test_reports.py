"""What people hand on: JSON, JUnit, HTML in Chromium, evidence captures, and masks."""
import html
import json
import re
from xml.etree import ElementTree

import jsonschema

from support import (CAPTURES, FAULTY, GENERATOR, PROGRAM, SOURCE, Case, check, examples, fixtures, outcomes, run)

SCHEMA = json.loads((SOURCE / "docs/schemas/report.schema.json").read_text())
FORMATS = ("text", "json", "jsonl", "junit", "html")


def report(form, *arguments):
    return run(PROGRAM, "check", *arguments, "--format", form, status=None).stdout


class Json(Case):
    def test_reports_fit_the_schema(self):
        validator = jsonschema.Draft7Validator(SCHEMA)
        for row in examples():
            with self.subTest(row["capture"]):
                validator.validate(check(*row["arguments"], "--monitors"))
        run("editcap", "-r", CAPTURES / "10.7.2-conforming-s1.pcapng", self.folder / "tie.pcapng", "1-14")
        for arguments in ([self.folder / "tie.pcapng", "--case", "auto"], [FAULTY, "--case", "10.7.2"],
                          [CAPTURES / "10.7.2-eea2-mac.pcap"], [FAULTY, FAULTY, "--each", "--mask"]):
            validator.validate(check(*arguments))
        wrong = check(FAULTY)
        wrong["results"][0]["verdict"] = "failed"
        self.assertFalse(validator.is_valid(wrong))

    def test_reports_of_earlier_releases_fit_the_schema_and_no_field_has_gone(self):
        def fields(value, path=""):
            if isinstance(value, list):
                return {field for item in value for field in fields(item, path)}
            if not isinstance(value, dict) or path.endswith(("parameters", "purposes")):
                return {path}
            return {field for key, item in value.items() for field in fields(item, f"{path}.{key}")}

        today = {"0.1.0-case.json": check(FAULTY, "--case", "10.8.7"),
                 "0.1.0-monitors.json": check(FAULTY, CAPTURES / "10.7.2-eea2-mac.pcap", "--each", "--mask")}
        for name, report_now in today.items():
            released = json.loads((SOURCE / "tests/e2e/released" / name).read_text())
            jsonschema.validate(released, SCHEMA)
            self.assertEqual(fields(released) - fields(report_now), set())
            self.assertEqual(outcomes(report_now)[0], outcomes(released)[0])

    def test_a_result_line_has_the_fields_of_a_json_result(self):
        lines = [json.loads(line) for line in report("jsonl", FAULTY, "--case", "10.8.7").splitlines()]
        self.assertEqual([line.pop("type") for line in lines], ["step"] * 3 + ["result", "summary"])
        self.assertEqual(lines[3], check(FAULTY, "--case", "10.8.7")["results"][0])


class JUnit(Case):
    def test_a_test_per_case_ue_and_purpose(self):
        root = ElementTree.fromstring(report("junit", fixtures() / "bundled.pcap", "--case", "10.8.7"))
        seen = {case.get("name"): [child.tag for child in case] for case in root.iter("testcase")}
        self.assertEqual(len(seen), 8)
        self.assertEqual(seen["10.8.7 001010000000001 TP 1"], [])
        self.assertEqual(seen["10.8.7 001010000000002 TP 1"], ["failure"])
        self.assertEqual(seen["10.8.7 001010000000002 TP 2"], ["skipped"])
        self.assertEqual((root.get("tests"), root.get("failures")), ("8", "2"))

    def test_markup_stays_text(self):
        root = ElementTree.fromstring(report("junit", fixtures() / "markup.pcap", "--case", "11.2.5"))
        self.assertIn("<img src=x", root.find(".//failure").get("message"))

    def test_no_control_character_reaches_a_terminal(self):
        capture = fixtures() / "markup.pcap"
        for text in (report("text", capture, "--case", "11.2.5"), run(PROGRAM, "decode", capture).stdout):
            self.assertIn("<img src=x", text)
            self.assertNotIn("\x1b", text)


class Html(Case):
    def chromium(self, page, *options):
        return run("chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
                   "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder}/profile", *options,
                   page.as_uri()).stdout

    def ask(self, text, expression):
        """The value of a JavaScript expression once the report has loaded."""
        probe = ("<script>addEventListener('load', () => { const all = (s) => [...document.querySelectorAll(s)];"
                 f"document.body.dataset.answer = JSON.stringify({expression}); }});</script>")
        dom = self.chromium(self.write("report.html", text + probe), "--dump-dom")
        return json.loads(html.unescape(re.search('data-answer="([^"]*)"', dom)[1]))

    def test_the_ladder_marks_the_failing_step_and_opens_it(self):
        text = report("html", FAULTY, "--case", "10.8.7")
        self.assertNotRegex(text, r"""(src|href)=["']?[^#"']|url\(|@import""")
        seen = self.ask(text, """{
            failing: all('svg .fail .label').map((e) => e.textContent),
            bars: all('svg .bar').map((e) => e.getBoundingClientRect().width),
            open: all('details.message[open] tr.wrong td').map((e) => e.textContent),
            clicked: (all('svg a')[0].dispatchEvent(new MouseEvent('click', {bubbles: true})),
                      all('details.message[open]').length)}""")
        self.assertEqual(seen["failing"], ["6"])
        self.assertAlmostEqual(seen["bars"][1] / seen["bars"][0], 6.8 / 8.08, places=2)
        self.assertEqual(seen["open"], ["7.2 to 8.8 s after frame 13 (T3481)", "6.8 s"])
        self.assertEqual(seen["clicked"], 2)

    def test_an_apn_with_markup_stays_text(self):
        images, title, text = self.ask(report("html", fixtures() / "markup.pcap", "--case", "11.2.5"),
                                       "[all('img').length, document.title, all('.reason')[0].innerText]")
        self.assertEqual(images, 0)
        self.assertNotEqual(title, "run")
        self.assertIn("<img src=x onerror=", text)

    def test_thousands_of_ues_can_be_searched_and_printed(self):
        run(GENERATOR, "load", 6000, self.folder / "load.pcap")
        text = report("html", self.folder / "load.pcap", "--case", "10.8.7")
        self.assertLess(len(text), 3 << 20)
        shown = "all('#results tbody tr').filter((row) => !row.hidden).length"
        before, after = self.ask(text, f"""[{shown},
            (search.value = 'fail', search.dispatchEvent(new Event('input')), {shown})]""")
        self.assertEqual((before, after), (25, 6))
        self.chromium(self.folder / "report.html", f"--print-to-pdf={self.folder}/report.pdf")
        self.assertIn(len(re.findall(rb"/Type /Page\b", (self.folder / "report.pdf").read_bytes())), range(1, 30))


class Evidence(Case):
    @staticmethod
    def failures(found):
        return sorted((r["ue"]["imsi"] or "", r["rule"], r["step"]) for r in found["results"] if r["verdict"] == "fail")

    def test_judged_again_it_gives_the_same_failures(self):
        evidence = self.folder / "evidence.pcapng"
        runs = [row["arguments"] for row in examples() if row["verdict"] == "fail"]
        runs += [[fixtures() / "bundled.pcap", "--case", "10.8.7", "--monitors"],
                 [fixtures() / "mac-faulty.pcap", "--case", "10.7.2", "--keys", CAPTURES / "keys.csv"]]
        for capture, *options in runs:
            with self.subTest(capture.name):
                first = self.failures(check(capture, *options, "--evidence", evidence))
                self.assertTrue(first)
                self.assertEqual(self.failures(check(evidence, *options)), first)

    def test_it_holds_only_the_failing_ues_with_comments_that_tshark_shows(self):
        evidence = self.folder / "evidence.pcapng"
        run(GENERATOR, "load", 2000, self.folder / "load.pcap")
        check(self.folder / "load.pcap", "--case", "10.8.7", "--evidence", evidence)
        self.assertEqual(check(evidence)["captures"][0]["ues"], 2)
        comments = run("tshark", "-r", evidence, "-T", "fields", "-e", "frame.comment").stdout
        self.assertEqual(len(re.findall(r"(?i)fail at step.*T3481 is 8 s", comments)), 2)


class Secrets(Case):
    def test_the_mask_hides_the_imsi_in_every_format(self):
        for command in [["check", "--format", form] for form in FORMATS] + [["decode"], ["decode", "--format=jsonl"]]:
            with self.subTest(command):
                self.assertIn("001010000000001", run(PROGRAM, *command, FAULTY, status=None).stdout)
                self.assertNotIn("0000000001", run(PROGRAM, *command, FAULTY, "--mask", status=None).stdout)

    def test_the_mask_keeps_ues_apart_and_leaves_file_names_alone(self):
        capture = self.write("ring_20260101000000.pcap", (fixtures() / "bundled.pcap").read_bytes())
        results = check(capture, "--case", "10.8.7", "--mask")["results"]
        self.assertEqual(len({r["ue"]["imsi"] for r in results}), 4)
        self.assertEqual({r["capture"] for r in results}, {str(capture)})

    def test_no_key_reaches_the_output(self):
        keys = re.findall("[0-9a-f]{32}", (CAPTURES / "keys.csv").read_text())
        self.assertEqual(len(keys), 2)
        for command in [["check", "--case", "10.7.2", "--format", form] for form in FORMATS] + [["decode"]]:
            done = run(PROGRAM, *command, CAPTURES / "10.7.2-eea2-s1.pcapng", "--keys", CAPTURES / "keys.csv")
            self.assertFalse([key for key in keys if key in (done.stdout + done.stderr).lower()])
