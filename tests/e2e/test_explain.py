"""`explain` and `decode` as commands: their formats, options and exit status. tests/explain has the stories."""
import csv
import io
import itertools
import json
import os
import subprocess
import unittest
from html.parser import HTMLParser

from support import CAPTURES, GENERATOR, PROGRAM, read_pcap, run, scratch, write_pcap

FAILING = CAPTURES / "failing-network-s1.pcapng"
HOSTILE_APNS = ["=1+1", "</script><b>", 'a"b,c']
UTC = {**os.environ, "TZ": "UTC"}


def explain(*arguments, status=0):
    return run(PROGRAM, "explain", *arguments, status=status, env=UTC).stdout


def lines(*arguments):
    return [json.loads(line) for line in explain(*arguments, "--format", "jsonl").splitlines()]


def play(*dialogue):
    """An S1 capture of these lines."""
    folder = scratch()
    (folder / "story.txt").write_text("run story: clean\n" + "".join(f"  {line}\n" for line in dialogue))
    run(GENERATOR, "dialogues", folder, folder / "story.txt")
    return next(folder.glob("*s1*"))


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.data = [], [], {}
        self.open_id = None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        named = dict(attributes)
        self.tags.append((tag, named.get("class")))
        self.links += [named[name] for name in ("src", "href") if name in named]
        self.open_id = named.get("id")

    def handle_data(self, data):
        self.data.setdefault(self.open_id, data)


class Formats(unittest.TestCase):
    def test_the_text_begins_with_the_worst_trouble(self):
        head = explain(FAILING).splitlines()[:10]
        self.assertIn("2 troubles, for 9 of 12 UEs", head[0])
        self.assertIn("7 of 12 UEs could not attach: the MME sent ATTACH REJECT #19 (ESM failure), carrying PDN "
                      "CONNECTIVITY REJECT #27 (Missing or unknown APN), for APN `internt`", head[2])
        self.assertTrue(any("2 of 12 UEs could not attach: the UE sent SECURITY MODE REJECT #23" in s for s in head))

    def test_the_figures_agree_with_the_lines(self):
        records = lines(FAILING)
        report = json.loads(explain(FAILING, "--format", "json"))
        for row in report["procedures"]:
            outcomes = [r["outcome"] for r in records if r["procedure"] == row["procedure"]]
            self.assertEqual({name: outcomes.count(name) for name in row["outcomes"]}, row["outcomes"])
        attach = next(row for row in report["procedures"] if row["procedure"] == "attach")
        durations = sorted(r["duration"] for r in records if (r["procedure"], r["outcome"]) == ("attach", "accepted"))
        self.assertEqual((attach["attempts"], attach["success_rate"], attach["median"]), (30, 0.1, durations[1]))
        self.assertEqual([(t["ues"], t["count"], t["cause"]) for t in report["troubles"]], [(7, 21, 19), (2, 6, 23)])
        self.assertEqual({row["apn"]: row["success_rate"] for row in report["by_apn"]}, {"internet": 1, "internt": 0})
        self.assertEqual([ue["troubles"] for ue in report["ues"]][:6], [[], [1], [1], [1], [], [2]])

    def test_a_record_has_its_place_and_what_was_granted(self):
        attach = next(r for r in lines(FAILING) if r["procedure"] == "attach" and r["outcome"] == "accepted")
        wanted = {"layer": "nas", "ue": 1, "start_frame": 1, "cause": None, "apn": "internet", "qci": 9,
                  "address": "192.0.2.105", "tai": "001-01 TAC 1", "transmissions": 1}
        self.assertEqual({name: attach[name] for name in wanted}, wanted)

    def test_csv_has_the_same_fields(self):
        rows = list(csv.DictReader(io.StringIO(explain(FAILING, "--format", "csv"))))
        records = lines(FAILING)
        self.assertEqual(list(rows[0]), list(records[0]))
        self.assertEqual([row["reason"] or None for row in rows], [record["reason"] for record in records])

    def test_the_page_stands_alone(self):
        path = scratch() / "page.html"
        explain(FAILING, "-o", path)
        page = Page(path.read_text())
        self.assertEqual(page.links, [])
        self.assertEqual((page.tags.count(("svg", "chart")), page.tags.count(("svg", "ladder"))), (1, 2))
        self.assertEqual(len(json.loads(page.data["ue-rows"])), 12)

    def test_text_from_a_capture_stays_text(self):
        dialogue = ["attach"]
        for ebi, name in enumerate(HOSTILE_APNS, 6):
            apn = f"apn={name}"
            dialogue += [f"ue PDN CONNECTIVITY REQUEST {apn}", "network PDN CONNECTIVITY REJECT esm_cause=27",
                         f"ue PDN CONNECTIVITY REQUEST {apn}",
                         f"network ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST ebi={ebi} {apn}",
                         "ue ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT"]
        capture = play(*dialogue)
        self.assertEqual([r["apn_asked"] for r in lines(capture) if r["cause"] == 27], HOSTILE_APNS)
        rows = list(csv.DictReader(io.StringIO(explain(capture, "--format", "csv"))))
        self.assertEqual([row["apn_asked"] for row in rows if row["cause"] == "27"], ["'=1+1", *HOSTILE_APNS[1:]])
        self.assertNotIn("<b>`", explain(capture, "--format", "html"))
        self.assertEqual(explain(capture, "--format", "html").count("</script>"), 2)


class Dates(unittest.TestCase):
    REJECT = ("ue ATTACH REQUEST", "network ATTACH REJECT emm_cause=17", "release")

    def test_a_capture_of_one_day_has_times_alone(self):
        self.assertIn("first at frame 18, 00:00:03,", explain(FAILING))

    def test_a_capture_that_passes_midnight_has_dates(self):
        capture = play(*self.REJECT, "+20h ue ATTACH REQUEST", *self.REJECT[1:], "+20h registered")
        text = explain(capture, "--ue", "1")
        self.assertRegex(text, r"first at frame \d+, 2026-01-01 00:00:00\.")
        self.assertRegex(text.split("\nHistory\n")[1], r"2026-01-02 16:00:00\.\d+ .* attach +accepted")
        self.assertRegex(explain(capture, "--format", "html"), r'text-anchor="end">2026-01-02 \d\d:')

    def test_times_after_a_jump_of_the_clock_are_those_of_the_frames(self):
        capture = play(*self.REJECT, "+10s ue ATTACH REQUEST", *self.REJECT[1:], "+10s registered")
        header, records = read_pcap(capture)
        start = records[0][0]
        write_pcap(capture, header, [(at + (at - start) // 10 * 5 * 86400, *rest) for at, *rest in records])
        text = explain(capture)
        self.assertRegex(text, r"first at frame \d+, 2026-01-01 00:00:00\.")
        self.assertIn("It happened again 5.0 days later", text)
        self.assertIn("Then the attach 10.0 days later", text)
        self.assertRegex(json.loads(explain(capture, "--format", "json"))["troubles"][0]["last_time"], "^2026-01-06")


class Options(unittest.TestCase):
    def test_one_ue_by_number_or_imsi(self):
        by_number = explain(FAILING, "--ue", "6")
        self.assertEqual(by_number, explain(FAILING, "--ue", "001010000000006"))
        history = by_number.split("\nHistory\n")[1].split("\n\n")[0]
        self.assertEqual(history.count("SECURITY MODE REJECT #23"), 6)
        self.assertNotIn("#27", by_number)

    def test_a_period(self):
        everything = lines(FAILING)
        chosen = lines(FAILING, "--from", "10", "--to", "15s")
        self.assertEqual(chosen, [r for r in everything if r["start_time"] <= 15 and r in chosen])
        self.assertTrue(all(r in chosen for r in everything if 10 <= r["start_time"] <= 15))
        self.assertTrue(all(r["start_time"] > 9 for r in chosen))
        first = next(r for r in everything if r["start_time"] > 30)
        self.assertIn(first, lines(FAILING, "--from", first["time"][11:19]))
        self.assertLess(len(lines(FAILING, "--from", first["time"][11:19])), len(everything) / 2)
        self.assertIn("is not a time", run(PROGRAM, "explain", FAILING, "--from", "noon", status=2).stderr)

    def test_an_empty_or_impossible_choice_is_refused(self):
        choices = itertools.product(("explain", "decode"), ("--ue", "--from", "--to"))
        for command, option in [("check", "--ue"), *choices]:
            self.assertIn(f"{option}: the value is empty", run(PROGRAM, command, FAILING, option, "", status=2).stderr)
        self.assertIn("is not a time", run(PROGRAM, "decode", FAILING, "--to", "2026-02-30", status=2).stderr)

    def test_nothing_to_tell(self):
        self.assertIn("No procedure matches --ue 99", explain(FAILING, "--ue", "99", status=3))
        self.assertEqual(explain(FAILING, "--from", "1h", "--format", "jsonl", status=3), "")

    def test_masked_ues_stay_apart(self):
        for form in ("text", "json", "jsonl", "csv", "html"):
            self.assertIn("001010000000006", explain(FAILING, "--format", form))
            self.assertNotRegex(explain(FAILING, "--format", form, "--mask"), r"00101\d{10}")
        self.assertEqual(len({record["imsi"] for record in lines(FAILING, "--mask")}), 12)

    def test_no_key_is_printed(self):
        keys = CAPTURES / "keys.csv"
        secrets = [cell for row in csv.reader(keys.read_text().splitlines()) for cell in row if len(cell) == 32]
        self.assertTrue(secrets)
        capture = play("ue ATTACH REQUEST", "network AUTHENTICATION REQUEST header=0",
                       "ue AUTHENTICATION FAILURE emm_cause=20", "release")
        for form in ("text", "json", "html"):
            text = explain(capture, "--keys", keys, "--format", form)
            self.assertIn("the USIM holds another K or OPc", text)
            self.assertFalse([secret for secret in secrets if secret[:8] in text.lower()])

    def test_a_stream_is_told_before_it_ends(self):
        with subprocess.Popen([PROGRAM, "explain", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            process.stdin.write(FAILING.read_bytes())
            process.stdin.flush()
            self.assertIn(b"could not attach", process.stdout.readline())
            self.assertIn(b"7 of 12 UEs could not attach", process.communicate()[0])
        self.assertEqual(process.returncode, 0)


class Decode(unittest.TestCase):
    def test_causes_timers_areas_and_names_in_words(self):
        capture = play("attach accept.t3412_value=54min accept.tai_list=A,B",
                       "network EMM INFORMATION full_name_for_network=x84d4f29c0e",
                       "ue PDN CONNECTIVITY REQUEST apn=ims", "network PDN CONNECTIVITY REJECT esm_cause=27",
                       "release cause=radio-lost")
        listing = run(PROGRAM, "decode", capture, "--format", "jsonl").stdout.splitlines()
        messages = {message["message"]: message for message in map(json.loads, listing)}
        self.assertEqual(messages["ATTACH ACCEPT"]["words"],
                         {"t3412_value": "54 min", "tai_list": "001-01 TAC 1, 001-01 TAC 2"})
        self.assertEqual(messages["ATTACH ACCEPT"]["ies"]["t3412_value"], 3240)
        self.assertEqual(messages["EMM INFORMATION"]["words"], {"full_name_for_network": "Test"})
        self.assertEqual(messages["PDN CONNECTIVITY REJECT"]["ies"]["esm_cause"], 27)
        self.assertEqual(messages["UEContextReleaseRequest"]["cause_name"], "radio-connection-with-ue-lost")
        self.assertIn("esm_cause=27 (Missing or unknown APN)", run(PROGRAM, "decode", capture).stdout)
