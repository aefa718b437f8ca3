"""The captures that the dialogues give, read by a second decoder."""
from support import GENERATOR, SOURCE, Case, plugin_version, read_pcap, run, write_pcap

# These have the multi-USIM IEs of Release 17, which older versions of tshark take for extraneous data.
NEWER = ("9.2.1.1.33-", "9.2.3.1.30-", "9.2.3.1.31-", "9.3.1.19-", "9.3.1.20-")


class Dialogues(Case):
    def test_tshark_finds_those_of_5g_well_formed(self):
        run(GENERATOR, "dialogues", self.folder, *(SOURCE / "tests/dialogues/38.523-1").glob("*.txt"))
        frames = set()
        for capture in self.folder.glob("*.pcap"):
            # Without keys, tshark would take ciphertext for messages.
            if not capture.name.startswith(("9.1.2.1-", "9.1.2.6-", "9.1.2.7-", "9.1.2.8-")):
                header, records = read_pcap(capture)
                frames.update(data for _, _, data in records)
        joined = write_pcap(self.folder / "all.pcap", header, [(0, 0, data) for data in sorted(frames)])
        rows = run("tshark", "-nr", joined, "-o", "sctp.tsn_analysis:FALSE", "-o", "nas-5gs.null_decipher:TRUE",
                   "-Y", "nas-5gs", "-T", "fields", "-e", "_ws.col.Info", "-e", "_ws.expert.message"
                   ).stdout.splitlines()
        # The runs share their EAP identifiers.
        self.assertEqual([row for row in rows if not row.endswith(("\t", "\tThis packet is a retransmission"))], [])
        self.assertGreater(len(rows), 10)

    def test_tshark_finds_them_well_formed(self):
        run(GENERATOR, "dialogues", self.folder, *(SOURCE / "tests/dialogues/36.523-1").glob("*.txt"))
        # One run of tshark reads them all. Most frames recur, and each is needed only once.
        origins = {}
        for capture in sorted(self.folder.glob("*-s1.pcap")) + sorted(self.folder.glob("*-uu.pcap")):
            header, records = read_pcap(capture)
            for number, (_, _, data) in enumerate(records, 1):
                origins.setdefault(data, f"{capture.name}, frame {number}")
        joined = write_pcap(self.folder / "all.pcap", header, [(0, 0, data) for data in origins])
        places = list(origins.values())

        nas = "nas_eps" if plugin_version() == "4.0" else "nas-eps"
        fields = ["frame.number", f"{nas}.security_header_type", "_ws.malformed", f"{nas}.extraneous_data",
                  "_ws.expert.message"]
        rows = run("tshark", "-nr", joined, "-o", "sctp.tsn_analysis:FALSE", "-T", "fields",
                   *(word for field in fields for word in ("-e", field))).stdout.splitlines()
        faults, messages = [], 0
        for number, header_type, malformed, extraneous, expert in (row.split("\t") for row in rows):
            place = places[int(number) - 1]
            messages += bool(header_type)
            # Without keys, tshark takes some ciphertext for a message.
            ciphered = (self.folder / (place.split(",")[0][:-len("-s1.pcap")] + ".csv")).exists()
            surplus = extraneous and not place.startswith(NEWER)
            if (malformed or surplus) and not (ciphered and header_type[:1] in "24"):
                faults.append(f"{place}: {expert}")
        self.assertEqual(faults, [])
        self.assertGreater(messages, 10)
