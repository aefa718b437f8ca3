"""Runs with shortened timers, replayed over a veth pair in a network namespace of the test's own."""
import json
import os
import signal
import struct
import subprocess
import unittest

from support import PROGRAM, Case, fixtures, run, scratch, tshark_with_plugin, unprivileged, write_pcap

CASE = ["--case", "10.8.7", "--set", "T3481=1"]


class Live(Case):
    def start(self, *command, **options):
        process = subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                   text=True, errors="replace", **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def setUp(self):
        super().setUp()
        signal.alarm(120)
        self.addCleanup(signal.alarm, 0)
        user = [] if os.geteuid() == 0 else ["--user", "--map-root-user"]
        holder = self.start("unshare", *user, "--net", "sh", "-c",
                            "ip link add enb type veth peer name mme && ip link set enb up && ip link set mme up &&"
                            "echo up && exec cat", stdin=subprocess.PIPE)
        if holder.stdout.readline() != "up\n":
            raise unittest.SkipTest("no network namespace can be made here: " + holder.stderr.read())
        self.inside = ["nsenter", f"--target={holder.pid}", "--net"]
        self.inside += ["--user", "--preserve-credentials"] if user else []

    def listen(self, *command):
        process = self.start(*self.inside, *command)
        self.assertTrue(any("apturing on" in line for line in process.stderr))
        return process

    def dumpcap(self):
        process = self.listen("dumpcap", "-q", "-i", "mme", "-f", "sctp", "-w", "-")
        self.assertIn("File:", process.stderr.readline())
        return process

    def replay(self, name):
        run(*self.inside, "tcpreplay", "--timer=nano", "-q", "-i", "enb", fixtures() / name)

    @staticmethod
    def read_until(process, kind, **fields):
        wanted = {"type": kind, **fields}.items()
        return next(event for event in map(json.loads, process.stdout) if wanted <= event.items())

    def test_first_verdict(self):
        for name, status, verdict in (("live-conforming.pcap", 0, "PASS"), ("live-early.pcap", 1, "FAIL at step 6")):
            listener = self.listen(PROGRAM, "check", "-i", "mme", *CASE, "--first-verdict")
            self.replay(name)
            self.assertEqual(listener.wait(), status)
            self.assertIn(verdict, listener.stdout.read())

    def test_the_default_filter_takes_tunnels_and_leaves_out_the_user_plane(self):
        def in_ip(protocol, payload):
            addresses = bytes([192, 0, 2, 9] * 2)
            return struct.pack(">BxH4xBB2x8s", 0x45, 20 + len(payload), 64, protocol, addresses) + payload

        def in_udp(port, header, payload):
            payload = bytes.fromhex(header) + payload
            return in_ip(17, struct.pack(">4H", 40000, port, 8 + len(payload), 0) + payload)

        ethernet = bytes.fromhex("020000000001 020000000002 0800")
        tunnels = [lambda ip: in_udp(2152, "30ff 0000 00000001", ip),
                   lambda ip: in_udp(2152, "34ff 0000 00000001 0000 00 85 01 1001 00", ip),
                   lambda ip: in_udp(6081, "0000 0800 00000100", ip),
                   lambda ip: in_udp(37008, "01 00 0001 01", ethernet + ip),
                   lambda ip: in_ip(50, bytes(7) + b"\1" + ip + bytes([1, 2, 2, 4]) + bytes(12)),
                   lambda ip: in_ip(4, ip)]
        rest = (fixtures() / "live-early.pcap").read_bytes()[24:]
        packets = []
        while rest:
            seconds, microseconds, size = struct.unpack_from("<3I", rest)
            tunnel = tunnels[len(packets) // 2 % len(tunnels)]
            for ip in tunnels[0](in_udp(53, "", bytes(20))), tunnel(rest[30:16 + size]):
                packets.append((seconds, microseconds, ethernet + ip))
            rest = rest[16 + size:]
        capture = write_pcap(self.folder / "tunnels.pcap", (0xa1b2c3d4, 2, 4, 0, 0, 65535, 1), packets)

        listener = self.listen(PROGRAM, "check", "-i", "mme", *CASE, "--first-verdict", "--format", "jsonl")
        run(*self.inside, "tcpreplay", "--timer=nano", "-q", "-i", "enb", capture)
        self.assertEqual(self.read_until(listener, "result")["step"], "6")
        read = self.read_until(listener, "summary")["captures"][0]
        self.assertEqual((read["other_frames"], read["warnings"]), (0, []))

    def test_a_silent_link_gives_overdue_and_ctrl_c_an_inconclusive_summary(self):
        listener = self.listen(PROGRAM, "check", "-i", "mme", *CASE, "--format", "jsonl")
        self.replay("live-silent.pcap")
        self.assertEqual(self.read_until(listener, "step")["step"], "2")
        self.assertFalse(self.read_until(listener, "overdue", step="6")["seen"])
        listener.send_signal(signal.SIGINT)
        self.assertIn("interrupted", self.read_until(listener, "result")["reason"])
        self.assertEqual(self.read_until(listener, "summary")["verdict"], "inconclusive")
        self.assertEqual(listener.wait(), 3)

    def test_a_live_pipe_gives_overdue_too(self):
        dumpcap = self.dumpcap()
        listener = self.start(PROGRAM, "check", "-", *CASE, "--format", "jsonl", stdin=dumpcap.stdout)
        self.replay("live-silent.pcap")
        self.read_until(listener, "overdue", step="6")
        dumpcap.terminate()
        self.assertEqual(self.read_until(listener, "result")["step"], "6")

    def test_a_silence_after_kernel_drops_is_no_failure(self):
        listener = self.listen(PROGRAM, "check", "-i", "mme", *CASE, "--format", "jsonl")
        listener.send_signal(signal.SIGSTOP)
        self.replay("live-silent.pcap")
        # More than the capture buffer holds, of a protocol that is captured but is no signalling.
        gre = bytes(12) + bytes.fromhex("0800 4500 05dc 0000 0000 402f") + bytes(1490)
        flood = write_pcap(self.folder / "flood.pcap", (0xa1b2c3d4, 2, 4, 0, 0, 65535, 1), [(0, 0, gre)] * 1000)
        run(*self.inside, "tcpreplay", "--topspeed", "--loop=60", "-q", "-i", "enb", flood)
        listener.send_signal(signal.SIGCONT)
        result = self.read_until(listener, "result")
        self.assertEqual((result["verdict"], result["step"]), ("inconclusive", "6"))
        self.assertIn("gap", result["reason"])
        listener.send_signal(signal.SIGINT)
        warnings = self.read_until(listener, "summary")["captures"][0]["warnings"]
        self.assertIn("kernel-drop", [warning["id"] for warning in warnings])

    def test_tshark_with_the_plugin(self):
        first, *rest = tshark_with_plugin()
        rest += ["-l", "-o", "nasverdict.cases:10.8.7", "-o", "nasverdict.parameters:T3481=1",
                 "-Y", "nasverdict.verdict", "-T", "fields", "-e", "nasverdict.verdict", "-e", "nasverdict.step"]
        if os.geteuid() == 0:
            rights = [f"--{kind}-caps=+net_raw,+net_admin" for kind in ("inh", "ambient")]
            # Newer versions of tshark say only at this level that they have started.
            listener = self.start(*self.inside, first, *rights, *rest, "--log-level=info", "-i", "mme", "-f", "sctp")
            self.assertTrue(any("Capture started" in line for line in listener.stderr))
        else:
            # In its user namespace tshark would be root, and load no personal plugin.
            listener = self.start(first, *rest, "-i", "-", stdin=self.dumpcap().stdout)
        self.replay("live-early.pcap")
        self.assertEqual(listener.stdout.readline(), "fail\t6\n")
        listener.terminate()

    def test_missing_rights_come_with_the_remedy(self):
        folder = scratch()
        run("cp", PROGRAM, folder)
        drop = unprivileged(folder) if os.geteuid() == 0 else ["setpriv", "--bounding-set=-all"]
        self.assertIn("setcap", run(*self.inside, *drop, folder / "nasverdict", "check", "-i", "mme", status=2).stderr)

    def test_an_unknown_interface_or_a_bad_filter_is_refused(self):
        self.assertIn("mmee", run(*self.inside, PROGRAM, "check", "-i", "mmee", status=2).stderr)
        self.assertIn("filter", run(*self.inside, PROGRAM, "check", "-i", "mme", "--filter", "((", status=2).stderr)
