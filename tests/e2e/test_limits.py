"""Input past each limit, under a memory cap."""
import itertools
import re
import resource
import struct
import subprocess

from support import FAULTY, GENERATOR, PROGRAM, SANITIZED, Case, check, run, write_pcap

RAW_IP = (0xa1b2c3d4, 2, 4, 0, 0, 65535, 101)
EMM_STATUS = bytes([0x07, 0x60, 111])
HEAD = "format: 1\nid: big\nkind: monitor\n"


def capped(megabytes):
    """The cap is on what is mapped, and jemalloc maps up to half as much again as it uses. The sanitizers reserve more
    than any cap allows."""
    limit = (megabytes * 3 // 2 << 20,) * 2
    return {} if SANITIZED else {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_DATA, limit)}


def ip(protocol, payload, source=1, fragment=0, target=2):
    header = struct.pack(">BBHHHBBHII", 0x45, 0, 20 + len(payload), 0, fragment, 64, protocol, 0, source, target)
    return header + payload


def data(tsn, flags, payload, source=1):
    chunk = struct.pack(">BBHIHHI", 0, flags, 16 + len(payload), tsn, 1, 0, 18) + payload
    return ip(132, struct.pack(">HHII", 36412, 36412, source, 0) + chunk, source)


def s1ap(tsn, procedure, enb_id, nas, tmsi=None):
    ies = [(8, b"\x80" + enb_id.to_bytes(3, "big")), (26, bytes([len(nas)]) + nas)]
    ies += [] if tmsi is None else [(96, struct.pack(">HI", 0x0a80, tmsi))]
    body = struct.pack(">BH", 0, len(ies)) + b"".join(struct.pack(">HBB", ie, 0, len(v)) + v for ie, v in ies)
    return data(tsn, 3, bytes([0, procedure, 0x40, len(body)]) + body)


def initial_ue_message(number, nas, tmsi=None):
    return s1ap(number, 12, number, nas, tmsi)


def pdn_request(pti):
    return bytes([0x02, pti, 0xd0, 0x11])


def mac(rnti, sequence, size):
    """An uplink RLC PDU on SRB1 that holds the middle of an SDU."""
    pdu = struct.pack(">BBBBHBBH", 1, 0, 3, 2, rnti, 1, 1, 0x9800 | sequence % 1024) + bytes(size)
    return ip(17, struct.pack(">HHHH", 1, 5847, 15 + len(pdu), 0) + b"mac-lte" + pdu)


class Captures(Case):
    def warnings(self, packets, megabytes=128):
        capture = write_pcap(self.folder / "flood.pcap", RAW_IP, ((1_800_000_000, n, p) for n, p in enumerate(packets)))
        report = check(capture, "--case", "10.8.7", **capped(megabytes))
        capture.unlink()
        self.assertEqual(report["verdict"], "inconclusive")
        return {warning["id"] for warning in report["captures"][0]["warnings"]}

    def test_ip_fragments_that_never_end(self):
        pieces = (ip(132, bytes(8), source, fragment=0x2000 | 8000) for source in range(20_000))
        self.assertIn("incomplete-message", self.warnings(pieces))

    def test_one_endless_sctp_message(self):
        self.assertIn("limit-reached", self.warnings(data(n, 0 if n else 2, bytes(60_000)) for n in range(3000)))

    def test_unfinished_messages_on_many_associations(self):
        self.assertIn("limit-reached", self.warnings(data(1, 2, bytes(60_000), source) for source in range(3, 3000)))

    def test_chunks_that_wait_for_a_missing_one(self):
        self.assertIn("transport-gap", self.warnings(data(n, 3, bytes(60_000)) for n in range(3000) if n != 1))

    def test_associations(self):
        packets = (data(1, 3, bytes(8), source) for source in range(3, 150_000))
        self.assertIn("limit-reached", self.warnings(packets, 256))

    def test_modem_logs(self):
        gsmtap = struct.pack(">HHHH", 1, 4729, 27, 0) + bytes([2, 4, 0x12]) + bytes(13) + bytes([7, 0x60, 111])
        self.assertIn("limit-reached", self.warnings(ip(17, gsmtap, target=n) for n in range(20_000)))

    def test_rntis(self):
        self.assertIn("limit-reached", self.warnings(mac(rnti, 0, 10) for rnti in range(100, 10_000)))

    def test_an_endless_rlc_sdu(self):
        self.assertIn("transport-gap", self.warnings(mac(70, n, 9000) for n in range(20_000) if n != 1))

    def evictions(self, packets, megabytes):
        """What the monitors' report says was evicted, the number of those, and the report."""
        capture = write_pcap(self.folder / "flood.pcap", RAW_IP,
                             ((1_800_000_000 + n // 200_000, n % 200_000 * 5, p) for n, p in enumerate(packets)))
        text = run(PROGRAM, "check", capture, **capped(megabytes)).stdout
        capture.unlink()
        self.assertIn("Monitors: 0 checks failed", text)
        count, what = re.search(r"evictions at a limit of the analyzer: (\d+), .*?\((.*)\)", text).groups()
        return what, int(count), text

    def test_open_runs_of_one_ue(self):
        requests = [s1ap(n, 13 if n else 12, 1, pdn_request(n + 1)) for n in range(100)]
        what, count, text = self.evictions(requests, 128)
        self.assertEqual((what, count), ("open runs", 36))
        self.assertIn("100 could not be judged", text)

    def test_open_runs(self):
        what, count, text = self.evictions((initial_ue_message(n, pdn_request(1)) for n in range(260_000)), 1280)
        self.assertEqual((what, count), ("open runs", 10_000))
        self.assertIn("260000 could not be judged", text)

    def test_ues(self):
        what, count, _ = self.evictions((initial_ue_message(n, EMM_STATUS) for n in range(510_000)), 1536)
        self.assertEqual((what, count), ("UEs", 62_500))

    def test_s1_connections_that_are_never_released(self):
        what, count, _ = self.evictions((initial_ue_message(n, EMM_STATUS, 1) for n in range(530_000)), 384)
        self.assertEqual((what, count), ("S1 connections", 524_288))

    def test_quiet_ues_are_forgotten(self):
        with subprocess.Popen([GENERATOR, "idle-load", "90000", "-"], stdout=subprocess.PIPE) as generator:
            counts = check("-", "--keep-ues", "1000", stdin=generator.stdout, **capped(128))["captures"][0]
        self.assertEqual(counts["ues"], 90_000)
        self.assertGreater(counts["ues_forgotten"], 50_000)


class Rules(Case):
    def refused(self, text, *parts):
        rule = self.write("big.yaml", HEAD + text)
        self.assert_refused(["check", FAULTY, "--rules", rule], "big.yaml", *parts, **capped(128))

    def test_size(self):
        self.refused("# padding\n" * 200_000, "larger")

    def test_nesting(self):
        self.refused("steps: " + "[" * 100_000, "nest")

    def test_alias_expansion(self):
        levels = [f"  - &{b} [{', '.join(['*' + a] * 9)}]\n" for a, b in itertools.pairwise("abcdefghijkl")]
        self.refused("notes:\n  - &a [x]\n" + "".join(levels), "100000")

    def test_steps(self):
        self.refused("steps:\n" + "".join(f"  - {{step: {n}, ue: EMM STATUS}}\n" for n in range(600)), "512")

    def test_parallel_states(self):
        lanes = "".join(f"    - [{{step: {n}, ue: EMM STATUS}}]\n" for n in range(30))
        self.refused("steps:\n  - parallel:\n" + lanes, "4096")
