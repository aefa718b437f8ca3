"""The command on the example captures, on other containers, and on bad input and output."""
import bz2
import filecmp
import gzip
import json
import lzma
import os
import pty
import re
import resource
import signal
import struct
import subprocess
import time
import zipfile

from support import (CAPTURES, CONFORMING, FAULTY, GENERATOR, PROGRAM, Case, check, examples, fixtures, outcomes,
                     read_pcap, run, write_pcap)

EARLY = [("10.8.7", "fail", "6", 14)]


class Examples(Case):
    def test_each_gets_the_verdict_in_the_index(self):
        for row in examples():
            with self.subTest(row["capture"]):
                report = check(*row["arguments"])
                self.assertEqual(report["verdict"], row["verdict"])
                # A monitor's pass is only counted.
                listed = [(row["verdict"], row["step"])] if row["case"] or row["step"] else []
                self.assertEqual([(r["verdict"], r["step"] or "") for r in report["results"]], listed)

    def test_they_are_what_the_generator_writes(self):
        run(GENERATOR, "examples", self.folder)
        names = sorted(os.listdir(self.folder))
        self.assertEqual(names, sorted(set(os.listdir(CAPTURES)) - {"README.md"}))
        self.assertEqual(filecmp.cmpfiles(self.folder, CAPTURES, names, shallow=False)[0], names)

    def test_a_parameter_changes_the_verdict(self):
        self.assertEqual(check(FAULTY, "--case", "10.8.7", "--set", "T3481=7.5")["verdict"], "pass")

    def test_a_monitor_can_be_switched_off(self):
        self.assertEqual(outcomes(check(FAULTY)), [("T3481", "fail", "resend 2", 14)])
        self.assertEqual(check(FAULTY, "--disable", "T3481")["verdict"], "pass")

    def test_one_ue_of_many(self):
        report = check(fixtures() / "bundled.pcap", "--case", "10.8.7", "--ue", "001010000000002")
        self.assertEqual(outcomes(report), EARLY)

    def test_a_ue_is_found_by_any_of_its_identifiers(self):
        capture = fixtures() / "bundled.pcap"
        number = check(capture, "--case", "10.8.7", "--ue", "001010000000002")["results"][0]["ue"]["id"]
        listing = run(PROGRAM, "decode", capture, "--ue", number, "--format", "jsonl").stdout.splitlines()
        guti, = [line["ies"]["guti"] for line in map(json.loads, listing) if line["message"] == "ATTACH ACCEPT"]
        m_tmsi, code, group = guti["m_tmsi"], guti["mme_code"], guti["mme_group_id"]
        for name in (number, f"{code:02x}{m_tmsi:08x}", f"001-01-{group:04x}-{code:02x}-{m_tmsi:08x}", hex(m_tmsi)):
            with self.subTest(name):
                self.assertEqual(outcomes(check(capture, "--case", "10.8.7", "--ue", name)), EARLY)
        self.assertIn("no NAS message of the UE", check(capture, "--ue", "99")["captures"][0]["reason"])
        self.assert_refused(["check", capture, "--ue", "my phone"], "my phone", "IMSI")

    def test_the_name_of_the_output_chooses_its_format(self):
        for name, start in (("r.html", "<!DOCTYPE"), ("r.json", '{"schema"'), ("r.xml", "<?xml"), ("r.log", "10.8.7")):
            run(PROGRAM, "check", CONFORMING, "--case", "10.8.7", "-o", self.folder / name)
            self.assertTrue((self.folder / name).read_text().startswith(start), name)
        run(PROGRAM, "check", CONFORMING, "--format", "json", "-o", self.folder / "r.html")
        self.assertEqual(json.loads((self.folder / "r.html").read_text())["verdict"], "pass")

    def test_colour_only_on_a_terminal(self):
        command = [PROGRAM, "check", FAULTY, "--case", "10.8.7"]
        self.assertNotIn("\x1b", run(*command, status=1).stdout)
        reader, terminal = pty.openpty()
        run(*command, status=1, stdout=terminal, env={**os.environ, "NO_COLOR": ""})
        self.assertIn(b"\x1b[", os.read(reader, 4096))


class Containers(Case):
    def converted(self, name, *options):
        run("editcap", *options, FAULTY, self.folder / name)
        return self.folder / name

    def test_formats_and_compression(self):
        plain = self.converted("micro.pcap", "-F", "pcap")
        files = [plain, self.converted("nano.pcap", "-F", "nsecpcap"),
                 write_pcap(self.folder / "big-endian.pcap", *read_pcap(plain), order=">")]
        for tool in ("gzip", "zstd"):
            files.append(self.write(f"run.{tool}", run(tool, "-c", FAULTY, text=False).stdout))
        for file in files:
            with self.subTest(file.name):
                self.assertEqual(outcomes(check(file, "--case", "10.8.7")), EARLY)

    def test_several_link_types_in_one_file(self):
        run("mergecap", "-w", self.folder / "both.pcapng", fixtures() / "nas-log.pcap",
            CAPTURES / "10.7.2-conforming-s1.pcapng")
        report = check(self.folder / "both.pcapng", "--case", "10.7.2")
        self.assertEqual([r["verdict"] for r in report["results"]], ["pass"])
        self.assertGreater(report["captures"][0]["copies_merged"], 5)

    def test_several_files_are_one_timeline_in_any_order(self):
        run("editcap", "-c", "13", FAULTY, self.folder / "part.pcapng")
        first, second = sorted(self.folder.glob("part*"))
        result, = check(second, first, "--case", "10.8.7")["results"]
        self.assertEqual((result["step"], result["frame"], result["capture"]), ("6", 1, str(second)))
        self.assertIn(f"after frame 13 of {first};", result["reason"])
        text = run(PROGRAM, "check", second, first, "--case", "10.8.7", status=1).stdout
        self.assertIn(f"Wireshark filter for {first}: frame.number in {{12, 13}}", text)

    def test_each(self):
        report = check(FAULTY, CONFORMING, FAULTY, "--each", "--case", "10.8.7")
        self.assertEqual([(r["capture"], r["verdict"]) for r in report["results"]],
                         [(str(FAULTY), "fail"), (str(CONFORMING), "pass"), (str(FAULTY), "fail")])

    def test_each_goes_on_after_a_bad_file_and_ends_with_a_table(self):
        files = [self.write("notes.txt", "no capture\n"), FAULTY, self.folder / "none.pcap", CONFORMING]
        done = run(PROGRAM, "check", *files, "--each", "--case", "10.8.7", status=2)
        self.assertRegex(done.stderr, r"(?s)notes\.txt: not a capture")
        self.assertRegex(done.stdout, rf"10\.8\.7 +1 +0 +1  {re.escape(str(FAULTY))}\n")
        self.assertIn("Verdict: FAIL (2 of 4 captures were read;", done.stdout)
        report = json.loads(run(PROGRAM, "check", *files[2:], "--each", "--format", "json", status=2).stdout)
        self.assertEqual((report["verdict"], [c["complete"] for c in report["captures"]]),
                         ("inconclusive", [False, True]))

    def test_drops_in_the_closing_statistics_are_a_warning(self):
        def statistics(dropped):
            return struct.pack("<IIIQHHQII", 5, 40, 0, 0, 5, 8, dropped, 0, 40)

        data = CONFORMING.read_bytes() + statistics(3) + statistics(41)
        for file in (self.write("drops.pcapng", data), self.write("drops.pcapng.gz", gzip.compress(data))):
            warning, = check(file)["captures"][0]["warnings"]
            self.assertEqual((warning["id"], warning["count"]), ("capture-drops", 41))

    def test_compressed_input_on_a_pipe(self):
        done = run(PROGRAM, "check", "-", "--format", "json", status=1, text=False,
                   input=gzip.compress(FAULTY.read_bytes()))
        self.assertEqual(outcomes(json.loads(done.stdout)), outcomes(check(FAULTY)))

    def test_each_with_many_files_that_wiretap_reads(self):
        packed = self.write("packed.pcapng.gz", gzip.compress(FAULTY.read_bytes()))
        report = check(*[packed] * 600, "--each", "--case", "10.8.7")
        self.assertEqual(outcomes(report), EARLY * 600)

    def test_a_drop_count_late_in_a_plain_file_is_heeded(self):
        """Wiretap takes over in the middle of the file, and the frame numbers go on."""
        data, blocks = FAULTY.read_bytes(), []
        while data:
            size, = struct.unpack_from("<I", data, 4)
            blocks.append(data[:size])
            data = data[size:]
        first_packet = 2
        block = blocks[first_packet + 19]
        size = struct.pack("<I", len(block) + 16)
        blocks[first_packet + 19] = block[:4] + size + block[8:-4] + struct.pack("<HHQI", 4, 8, 7, 0) + size
        report = check(self.write("drops.pcapng", b"".join(blocks)), "--case", "10.8.7")
        self.assertEqual(outcomes(report), EARLY)
        self.assertEqual(report["captures"][0]["frames"], len(blocks) - first_packet)
        warning, = report["captures"][0]["warnings"]
        self.assertEqual((warning["id"], warning["count"], warning["frame"]), ("kernel-drop", 7, 20))

    def test_a_recording_that_is_piped_in_keeps_its_clock(self):
        tshark = subprocess.Popen(["tshark", "-r", FAULTY, "-w-"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        with tshark:
            self.assertEqual(outcomes(check("-", "--case", "10.8.7", stdin=tshark.stdout)), EARLY)

    def test_a_capture_cut_short_is_judged_up_to_the_cut(self):
        for capture, verdict in ((FAULTY, "fail"), (CONFORMING, "inconclusive")):
            cut = self.write("cut.pcapng", capture.read_bytes()[:-500])
            done = run(PROGRAM, "check", cut, "--case", "10.8.7", "--format", "json", status=None)
            self.assertEqual(json.loads(done.stdout)["verdict"], verdict)
            self.assertRegex(done.stderr, r"warning: .*cut\.pcapng: frame \d+")


class BadInput(Case):
    def test_files(self):
        self.assert_refused(["check", self.folder / "none.pcap"], "none.pcap")
        self.assert_refused(["check", self.folder], str(self.folder))
        self.assert_refused(["check", self.write("notes.txt", "no capture\n" * 20)], "notes.txt")
        self.assert_refused(["check", self.write("empty.pcap", "")], "empty.pcap")

    def test_other_kinds_of_file_are_named(self):
        def archive(name, member):
            with zipfile.ZipFile(self.folder / name, "w") as packed:
                packed.writestr(member, FAULTY.read_bytes())
            return self.folder / name

        self.assert_refused(["check", self.write("a", lzma.compress(FAULTY.read_bytes()))], "with xz")
        self.assert_refused(["check", self.write("b", bz2.compress(FAULTY.read_bytes()))], "with bzip2")
        self.assert_refused(["check", archive("c", "run.pcapng")], "zip archive")
        self.assert_refused(["check", archive("d", "xl/workbook.xml")], "spreadsheet")

    def test_names_come_with_the_nearest_valid_one(self):
        self.assert_refused(["check", FAULTY, "--case", "10.87"], "10.87", "10.8.7")
        self.assertNotIn("nearest", self.assert_refused(["check", FAULTY, "--disable", "zebra"], "zebra").stderr)
        self.assert_refused(["check", FAULTY, "--case", "10.8.7", "--set", "T34811=8"], "T34811", "T3481")
        self.assert_refused(["check", FAULTY, "--disable", "nas-cont"], "nas-count")
        self.assert_refused(["check", FAULTY, "--monitor"], "--monitors")
        self.assert_refused(["rules", "fields", "ATACH REQUEST"], "ATTACH REQUEST")

    def test_rule_file(self):
        rule = self.write("own.yaml", "format: 1\nid: own\nkind: monitor\nsteps:\n  - {step: 1, ue: ATACH REQUEST}\n")
        self.assert_refused(["check", FAULTY, "--rules", rule], "own.yaml:5", "ATTACH REQUEST")
        self.assert_refused(["rules", "lint", rule], "own.yaml:5")

    def test_key_file_is_never_quoted(self):
        key = "8badf00d" * 4
        keys = self.write("k.csv", f"imsi,k,opc\n{key},1,2\n")
        done = self.assert_refused(["check", FAULTY, "--keys", keys], "k.csv:2")
        self.assertNotIn(key, done.stderr)


class BadOutput(Case):
    def test_full_disk(self):
        with open("/dev/full", "w") as full:
            self.assert_refused(["check", CONFORMING], "No space", stdout=full)

    def test_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assert_refused(["check", CONFORMING], "pipe", stdout=writer)

    def test_a_good_report_is_not_replaced_by_half_of_one(self):
        report = self.write("report.html", "good")
        self.assert_refused(["check", FAULTY, "--format", "html", "-o", report], "report.html",
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((report.read_text(), os.listdir(self.folder)), ("good", ["report.html"]))

    def test_an_input_is_not_overwritten(self):
        capture = self.write("run.pcapng", FAULTY.read_bytes())
        self.assert_refused(["check", capture, "-o", capture], "replace an input")
        keys = self.write("keys.csv", (CAPTURES / "keys.csv").read_bytes())
        self.assert_refused(["decode", capture, "--keys", keys, "-o", keys], "replace an input")

    def test_no_capture_is_overwritten_but_an_earlier_extract(self):
        originals = {"a.pcapng": CONFORMING.read_bytes(), "a.gz": gzip.compress(CONFORMING.read_bytes()),
                     "a.qmdl": (fixtures() / "faulty.qmdl").read_bytes(), "cut.pcapng": CONFORMING.read_bytes()[:20]}
        for name, data in originals.items():
            target = self.write(name, data)
            for command, option in (("check", "--evidence"), ("check", "-o"), ("convert", "-o")):
                self.assert_refused([command, option, target, FAULTY], name, "replace a capture")
            self.assertEqual(target.read_bytes(), data)
        keys = self.write("keys.csv", "imsi,k,opc\n")
        self.assert_refused(["check", "--evidence", keys, FAULTY], "no earlier output")
        extract = self.folder / "extract.pcapng"
        for capture in (FAULTY, CONFORMING, FAULTY):
            check(capture, "--evidence", extract)
        self.assert_refused(["check", FAULTY, "--evidence", self.folder / "x", "-o", self.folder / "x"], "same file")


class LongFiles(Case):
    def stalled(self, **streams):
        """A listing that has waited for its reader for longer than the progress bar does."""
        run(GENERATOR, "load", "1500", self.folder / "load.pcap")
        process = subprocess.Popen([PROGRAM, "decode", self.folder / "load.pcap"], stdout=subprocess.PIPE, **streams)
        process.stdout.readline()
        time.sleep(0.6)
        return process

    def test_a_progress_bar_shows_on_a_terminal_and_is_wiped(self):
        terminal, other_end = pty.openpty()
        with self.stalled(stderr=other_end) as process, open(terminal, "rb", 0) as screen, open(other_end, "wb"):
            process.communicate()
            os.write(other_end, b"\0")  # Marks the end, since a terminal hands on its text in pieces.
            self.assertRegex(b"".join(iter(lambda: screen.read(1), b"\0")), rb"\r\[#+ *\] +\d+%\r\x1b\[K")

    def test_ctrl_c_ends_the_reading(self):
        with self.stalled(stderr=subprocess.PIPE) as process:
            process.send_signal(signal.SIGINT)
            frames = int(re.search(rb"interrupted after frame (\d+)", process.communicate()[1])[1])
        self.assertEqual(process.returncode, 3)
        self.assertTrue(0 < frames < 20_000, frames)

    def test_an_interrupted_recording_never_passes(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            command = [PROGRAM, "check", "-", "--case", "10.8.7", "--format", "jsonl"]
            with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)) as process:
                process.stdin.write(CONFORMING.read_bytes())
                process.stdin.flush()
                lines = map(json.loads, process.stdout)
                self.assertEqual(next(line for line in lines if line["type"] == "result")["verdict"], "pass")
                process.send_signal(number)
                summary = list(lines)[-1]
                self.assertRegex(process.stderr.read(), rb"interrupted after frame \d+ of standard input")
            self.assertEqual((process.returncode, summary["verdict"], summary["complete"]), (3, "inconclusive", False))
