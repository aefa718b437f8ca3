"""`rules import` on an EMM case, and the filters of `rules list`."""
import yaml

from support import PROGRAM, Case, run

ROWS = (
    ("", "The following messages are to be observed on Cell B.", "-", "-", "-", "-"),
    ("1", "The UE is switched on.", "-", "-", "-", "-"),
    ("2-9 b1", "Steps 2 to 18b1 of the registration in TS 36.508 subclause 4.5.2.3 are performed.", "-", "-", "-", "-"),
    ("10", "The SS waits 6minutes. (Expiry of T3412)", "-", "-", "-", "-"),
    ("11", "Check: Does the UE update?", "-->", "TRACKING AREA UPDATE REQUEST", "0A", "P"),
    ("12", "The SS releases the RRC connection.", "-", "-", "-", "-"),
    ("13", "Check: Does the UE transmit an ATTACH REQUEST message in the next 30 seconds?", "-", "-", "0A", "F"),
    ("14", "The SS hums a tune.", "-", "-", "-", "-"),
    ("15", "Check: Does 6.4.2.5 show that the UE responds to paging with IMSI?", "-", "-", "0A", "-"),
    ("16", "The SS waits for T3402 to elapse.", "-", "-", "-", "-"),
    ("17", "The UE attaches.", "-->", "ATTACH REQUEST", "-", "-"),
)
PASTED = ("9.9.9\tAn invented case\n(0A)\nwhen { time passes }\nthen { the UE updates }\n"
          "Table 9.9.9.3.2-1: Main behaviour\nSt\tProcedure\tMessage Sequence\tTP\tVerdict\n\t\tU - S\tMessage\t\t\n"
          + "".join("\t".join(row) + "\n" for row in ROWS))


class Import(Case):
    def draft(self, text):
        path = self.write("draft.yaml", run(PROGRAM, "rules", "import", self.write("case.txt", text)).stdout)
        self.assertIn("a draft with", run(PROGRAM, "rules", "lint", path).stdout)
        return yaml.safe_load(path.read_text())

    def test_procedures_releases_and_waits(self):
        draft = self.draft(PASTED)
        steps = {step.pop("step"): {k: v for k, v in step.items() if k != "text"} for step in draft["steps"]}
        self.assertEqual(draft["parameters"], {"T3412": "6min"})
        self.assertEqual(steps["2-9b1"], {"call": "registration", "part": "2..18b1"})
        self.assertEqual(steps["11"],
                         {"ue": "TRACKING AREA UPDATE REQUEST", "cell": "B", "after": "T3412", "purpose": ["0A"]})
        self.assertEqual(steps["12"], {"network": "RRCConnectionRelease"})
        self.assertEqual(steps["13"], {"forbid": "ATTACH REQUEST", "for": "30s", "purpose": ["0A"]})
        self.assertEqual(steps["15"], {"call": "ignores-paging", "identity": "imsi", "purpose": ["0A"]})
        self.assertEqual([label for label, step in steps.items() if "todo" in step], ["14", "17"])
        self.assertIn("T3402", steps["17"]["todo"][0])

    def test_a_case_that_refers_to_another(self):
        draft = self.draft("9.9.8\tA twin\nThe test description is identical to the one of subclause 9.2.1.1.9 but\n")
        self.assertEqual(draft["like"], "9.2.1.1.9")


class List(Case):
    def ids(self, *filters):
        return [line.split()[0] for line in run(PROGRAM, "rules", "list", *filters).stdout.splitlines()]

    def test_filters(self):
        self.assertEqual(self.ids("9.4"), [f"9.4.{n}" for n in range(1, 7)])
        self.assertEqual(self.ids("9.4.*", "zuc"), ["9.4.5", "9.4.6"])
        self.assert_refused(["rules", "list", "9.4", "monitor"], "no rule fits")
