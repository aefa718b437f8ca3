"""Qualcomm logs as the command reads them, and what `convert` makes of logs and of ciphered captures."""
import json
import re

from support import CAPTURES, PROGRAM, Case, check, fixtures, outcomes, readable, run, tshark_with_plugin

CASE = ("--case", "10.8.7")
KEYS = ("--keys", CAPTURES / "keys.csv")


def nas_in(capture, *options):
    """The frame and the type of each readable NAS message that has one."""
    lines = map(json.loads, run(PROGRAM, "decode", capture, *options, "--format", "jsonl").stdout.splitlines())
    return [(line["frame"], line["emm_type"] or line["esm_type"]) for line in lines
            if line["layer"] == "nas" and (line["emm_type"] or line["esm_type"])]


def nas_in_wireshark(capture):
    """The same, as a stock tshark decodes it. The names of these fields changed in Wireshark 4.2."""
    text = run("tshark", "-r", capture, "-T", "pdml").stdout
    found = (re.search(r'name="nas.eps.nas_msg_e[ms]m_type"[^>]* show="(\w+)"', packet)
             for packet in text.split("<packet>")[1:])
    return [(frame, int(match[1], 0)) for frame, match in enumerate(found, 1) if match]


class Logs(Case):
    def test_compressed_and_on_standard_input(self):
        for name in ("faulty.qmdl", "faulty.dlf"):
            log = fixtures() / name
            expected = outcomes(check(log, *CASE))
            self.assertEqual([outcome[1:3] for outcome in expected], [("fail", "6")])
            for tool in ("cat", "gzip", "zstd", "lz4"):
                with self.subTest(name=name, tool=tool):
                    data = run(tool, text=False, input=log.read_bytes()).stdout
                    if name == "faulty.qmdl":
                        self.assertEqual(outcomes(check(self.write("log", data), *CASE)), expected)
                    else:
                        done = run(PROGRAM, "check", "-", *CASE, "--format", "json", status=1, text=False, input=data)
                        self.assertEqual(outcomes(json.loads(done.stdout)), expected)

    def test_each_nas_record_is_listed_once(self):
        listed = [kind for _, kind in nas_in(fixtures() / "faulty.qmdl")]
        self.assertEqual(listed, [kind for _, kind in nas_in(CAPTURES / "10.8.7-faulty-s1.pcapng")])

    def test_nas_that_only_rrc_holds_is_decoded_like_the_rest(self):
        def listed(*options):
            return [run(PROGRAM, "decode", fixtures() / name, *options).stdout.splitlines()
                    for name in ("all-nas-records.qmdl", "no-downlink-nas-records.qmdl")]

        mark = "  [the log has it only inside RRC]"
        whole, partial = ([line.split(maxsplit=1)[1] for line in lines] for lines in listed())
        self.assertEqual(partial, [line + mark if "<--  nas" in line else line for line in whole])
        self.assertTrue(any("ATTACH ACCEPT" in line and line.endswith(mark) for line in partial))

        whole, partial = ([json.loads(line) for line in lines] for lines in listed("--format", "jsonl"))
        unfolded = [message for line in partial for message in (line, line.get("nas")) if message]
        self.assertLess(len(partial), len(unfolded))
        self.assertEqual(*([(m["layer"], m["message"], m["ies"]) for m in lines] for lines in (unfolded, whole)))

    def test_convert_takes_one_input_and_says_so(self):
        usage = run(PROGRAM, "convert", "--help").stdout
        self.assertIn("One modem log or capture", usage)
        self.assertNotRegex(usage, r"captures|(capture|FILE) ?\.\.\.|timeline")
        log = fixtures() / "faulty.qmdl"
        self.assert_refused(["convert", log, log, "-o", self.folder / "out.pcapng"], "convert takes one capture")

    def test_a_compressed_log_that_is_cut_short_is_judged_up_to_the_cut(self):
        data = run("gzip", text=False, input=(fixtures() / "faulty.qmdl").read_bytes()).stdout
        done = run(PROGRAM, "check", self.write("cut.gz", data[:-40]), *CASE, status=1)
        self.assertRegex(done.stderr, r"cut\.gz: frame \d+: the compressed data ends early")


class Convert(Case):
    def convert(self, capture, *options):
        converted = self.folder / "converted.pcapng"
        self.assertIn("subscriber data", run(PROGRAM, "convert", capture, *options, "-o", converted).stderr)
        return converted

    def test_a_log_keeps_its_frame_numbers_and_verdicts(self):
        log = fixtures() / "two-sims.qmdl2"
        converted = self.convert(log)
        expected = outcomes(check(log, *CASE))
        self.assertEqual(sorted(outcome[1] for outcome in expected), ["fail", "pass"])
        self.assertEqual(outcomes(check(converted, *CASE)), expected)
        self.assertLessEqual(set(nas_in(log)), set(nas_in_wireshark(converted)))
        self.assertEqual(run("tshark", "-r", converted, "-Y", "_ws.malformed || !gsmtap").stdout, "")
        failures = run(*tshark_with_plugin(), "-r", readable(converted), "-o", "nasverdict.cases:10.8.7", "-Y",
                       'nasverdict.verdict == "fail"', "-T", "fields", "-e", "frame.number").stdout
        self.assertEqual(failures.split(), [str(frame) for _, verdict, _, frame in expected if verdict == "fail"])

    def test_nas_on_s1_is_deciphered_in_its_own_frame(self):
        capture = CAPTURES / "10.7.2-eea2-s1.pcapng"
        self.assertEqual(nas_in_wireshark(self.convert(capture, *KEYS)), nas_in(capture, *KEYS))
        self.assertNotEqual(nas_in_wireshark(self.convert(capture)), nas_in(capture, *KEYS))

    def test_nas_inside_rrc_is_deciphered_in_its_own_frame(self):
        capture = fixtures() / "ciphered-rrc.pcap"
        self.assertEqual(nas_in_wireshark(self.convert(capture, *KEYS)), nas_in(capture, *KEYS))

    def test_nas_under_pdcp_ciphering_gets_frames_of_its_own(self):
        capture = CAPTURES / "10.7.2-eea2-mac.pcap"
        frames = check(capture)["captures"][0]["frames"]
        added = [kind for frame, kind in nas_in_wireshark(self.convert(capture, *KEYS)) if frame > frames]
        self.assertGreater(len(added), 3)
        self.assertEqual(added[-4:], [kind for _, kind in nas_in(capture, *KEYS)][-4:])

    def test_a_deciphered_file_is_not_judged_with_keys(self):
        converted = self.convert(CAPTURES / "10.7.2-eea2-s1.pcapng", *KEYS)
        self.assert_refused(["check", converted, *KEYS], "give the original")
        self.assertNotEqual(check(converted)["verdict"], "fail")
