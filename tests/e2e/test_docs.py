"""The manual says what the product does; and the tools for writing rules."""
import json
import os
import re

import jsonschema
import yaml

from support import BUILD, CAPTURES, PROGRAM, SOURCE, Case, check, run

DOCS = SOURCE / "docs"
PASTED = """10.9.9\tAn invented case
10.9.9.1\tTest Purpose (TP)
(1)
with { UE in EMM-REGISTERED state }
ensure that {
  when { it is told to ask for resources }
    then { it asks }
            }
10.9.9.3.2\tTest procedure sequence
Table 10.9.9.3.2-1: Main behaviour
St\tProcedure\tMessage Sequence\tTP\tVerdict
\t\tU - S\tMessage\t\t
1\tTell the UE to ask for resources.\t-\t-\t-\t-
2\tCheck: Does the UE ask?\t-->\tBEARER RESOURCE ALLOCATION REQUEST\t1\tP
10.9.9.3.3\tSpecific message contents
Table 10.9.9.3.3-1: Message BEARER RESOURCE ALLOCATION REQUEST (step 2, Table 10.9.9.3.2-1)
Information Element\tValue/remark\tComment\tCondition
Linked EPS bearer identity\t5\t\t
Traffic flow aggregate\tWhatever suits the day\t\t
"""


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.S | re.M)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Manual(Case):
    def follow(self, page):
        """Saves each YAML block, runs each shell block, and finds each text block in what that printed."""
        (self.folder / "captures").symlink_to(CAPTURES)
        output = ""
        for kind, text in blocks(page):
            if kind == "yaml":
                self.write(yaml.safe_load(text)["id"] + ".yaml", text)
            elif kind == "sh":
                commands = [line.removeprefix("./") for line in text.splitlines() if "nasverdict" in line]
                done = run("sh", "-ec", "\n".join(commands), cwd=self.folder, status=None,
                           env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
                self.assertIn(done.returncode, (0, 1), done.stderr)
                output = done.stdout
            else:
                for line in text.splitlines():
                    self.assertIn(line, output)

    def test_readme(self):
        self.follow(SOURCE / "README.md")
        kinds = [line.split()[1] for line in run(PROGRAM, "rules", "list").stdout.splitlines()]
        self.assertIn(f"{kinds.count('test-case')} test cases and {kinds.count('monitor')} monitors",
                      (SOURCE / "README.md").read_text())

    def test_tutorial(self):
        self.follow(DOCS / "writing-a-rule.md")

    def test_the_key_file_example_is_read(self):
        (_, text), = blocks(DOCS / "keys.md")
        report = check(CAPTURES / "10.7.2-eea2-s1.pcapng", "--case", "10.7.2", "--keys", self.write("keys.csv", text))
        self.assertIn("wrong-key", [warning["id"] for warning in report["captures"][0]["warnings"]])
        self.assertEqual(report["verdict"], "inconclusive")

    def test_the_rule_reference_is_current(self):
        self.assertEqual(run(PROGRAM, "rules", "reference").stdout, (DOCS / "rule-reference.md").read_text())

    def test_links_lead_somewhere(self):
        for page in (SOURCE / "README.md", *DOCS.glob("*.md")):
            for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                if "://" in name:
                    continue
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    self.assertIn(anchor, anchors(target), f"{page.name}: {name}")

    def test_the_man_page_has_every_option(self):
        page = run("man", "--warnings", "-l", SOURCE / "packaging/nasverdict.1", env={**os.environ, "LC_ALL": "C"})
        self.assertEqual(page.stderr, "")
        for option in re.findall("--[a-z-]+", run(PROGRAM, "check", "--help").stdout):
            self.assertIn(option, page.stdout)

    def test_completion(self):
        for words, wanted in (("check --case 11", "11.2.5"), ("check --ev", "--evidence"), ("rules im", "import")):
            script = f"""source packaging/nasverdict.bash; COMP_WORDS=(nasverdict {words})
                COMP_CWORD={len(words.split())}
                _nasverdict {PROGRAM} "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}" """
            self.assertEqual(run("bash", "-c", script, cwd=SOURCE).stdout.strip(), wanted)


class Rules(Case):
    schema = jsonschema.Draft7Validator(json.loads((DOCS / "schemas/rule.schema.json").read_text()))

    def validate(self, text):
        self.schema.validate(json.loads(json.dumps(yaml.safe_load(text))))

    def test_shipped_rules_pass_lint_and_fit_the_schema(self):
        run(PROGRAM, "rules", "lint", SOURCE / "rules")
        for rule in SOURCE.glob("rules/**/*.yaml"):
            with self.subTest(rule.name):
                self.validate(rule.read_text())
        with self.assertRaises(jsonschema.ValidationError):
            self.validate("{format: 1, id: x, steps: [{step: 1, ue: EMM STATUS, content: {}}]}")

    def test_show(self):
        self.assertIn("TRACKING AREA UPDATE REQUEST", run(PROGRAM, "rules", "show", "10.8.7").stdout)

    def test_an_imported_draft_passes_only_once_it_is_finished(self):
        text = run(PROGRAM, "rules", "import", self.write("case.txt", PASTED)).stdout
        self.validate(text)
        draft = yaml.safe_load(text)
        step = draft["steps"][1]
        self.assertEqual((step["contents"], step["purpose"]), ({"linked_eps_bearer_identity": 5}, [1]))
        self.assertIn("Whatever suits the day", step["todo"][0])

        def verdict(kind):
            rule = self.write("draft.yaml", yaml.safe_dump(draft))
            return check(CAPTURES / f"10.7.2-{kind}-s1.pcapng", "--rules", rule, "--case", "10.9.9")["verdict"]

        del draft["todo"]
        self.assertEqual(verdict("conforming"), "inconclusive")
        del step["todo"]
        self.assertEqual((verdict("conforming"), verdict("faulty")), ("pass", "fail"))

    def test_import_refuses_other_text(self):
        self.assert_refused(["rules", "import", self.write("notes.txt", "Nothing of the kind\n")], "notes.txt")
