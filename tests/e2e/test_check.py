"""The command on the example captures, on other containers, and on bad input and output."""
import filecmp
import gzip
import json
import os
import pty
import re
import resource
import signal
import struct
import subprocess
import time

from support import (CAPTURES, CONFORMING, FAULTY, GENERATOR, PROGRAM, Case, check, examples, fixtures, outcomes,
                     read_pcap, run, write_pcap)

EARLY = [("10.8.7", "fail", "6", 14)]


class Examples(Case):
    def test_each_gets_the_verdict_in_the_index(self):
        for row in examples():
            with self.subTest(row["capture"]):
                report = check(*row["arguments"])
                self.assertEqual([(r["verdict"], r["step"] or "") for r in report["results"]],
                                 [(row["verdict"], row["step"])])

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

    def test_each(self):
        report = check(FAULTY, CONFORMING, FAULTY, "--each", "--case", "10.8.7")
        self.assertEqual([(r["capture"], r["verdict"]) for r in report["results"]],
                         [(str(FAULTY), "fail"), (str(CONFORMING), "pass"), (str(FAULTY), "fail")])

    def test_each_with_many_files_that_wiretap_reads(self):
        packed = self.write("packed.pcapng.gz", gzip.compress(FAULTY.read_bytes()))
        report = check(*[packed] * 3000, "--each", "--case", "10.8.7")
        self.assertEqual(outcomes(report), EARLY * 3000)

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
        self.assert_refused(["check", FAULTY, self.folder / "none.pcap", "--each"], "none.pcap")

    def test_names_come_with_the_nearest_valid_one(self):
        self.assert_refused(["check", FAULTY, "--case", "10.87"], "10.87", "10.8.7")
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
            frames = int(re.search(rb"(\d+) frames", process.communicate()[1])[1])
        self.assertEqual(process.returncode, 0)
        self.assertTrue(0 < frames < 20_000, frames)
