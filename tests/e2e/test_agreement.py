"""Messages and IE values against tshark's. NASVERDICT_MORE names another folder of captures."""
import collections
import json
import os
import re
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from support import CAPTURES, GENERATOR, PROGRAM, Case, run

EMM, ESM, TFT = "nas_eps.emm.", "nas_eps.esm.", "gsm_a.gm.sm.tft."
GUTI = "(guti|old_guti|additional_guti|eps_mobile_identity)"
FILTER = r"\w+\.filter\d+\."
# Our field, as a pattern, and Wireshark's.
PAIRS = {
    "emm_type": "nas_eps.nas_msg_emm_type", "esm_type": "nas_eps.nas_msg_esm_type",
    "ebi": "nas_eps.bearer_id", "pti": ESM + "proc_trans_id", "apn": "gsm_a.gm.sm.apn",
    "emm_cause": EMM + "cause", "esm_cause": ESM + "cause",
    "eps_attach_type": EMM + "eps_att_type", "eps_attach_result": EMM + "EPS_attach_result",
    "eps_update_type.value": EMM + "update_type_value", "eps_update_result": EMM + "eps_update_result_value",
    "service_type": EMM + "service_type", "identity_type": EMM + "id_type2", "imeisv_request": EMM + "imeisv_req",
    "detach_type.value": EMM + "detach_type_", "old_guti_type": EMM + "guti_type",
    r"\w+\.ksi": EMM + "nas_key_set_id", r"\w+\.tsc": EMM + "tsc", "short_mac": EMM + "short_mac",
    "ksi_and_sequence_number.sequence_number": "nas_eps.seq_no_short",
    "selected_nas_security_algorithms.ciphering": EMM + "toc",
    "selected_nas_security_algorithms.integrity": EMM + "toi",
    "rand": "gsm_a.dtap.rand", "autn": "gsm_a.dtap.autn", "res": EMM + "res", "hash_mme": EMM + "hash_mme",
    r"\w+\.imsi": "e212.imsi", GUTI + ".m_tmsi": EMM + "m_tmsi", GUTI + ".mme_code": EMM + "mme_code",
    GUTI + ".mme_group_id": EMM + "mme_grp_id", "tai_list.first_tac|last_visited_registered_tai.tac": EMM + "tai_tac",
    "eps_bearer_context_status": "bearer status", r"t3(402|412|423|346)_value": "timer",
    "device_properties.low_priority": "gsm_a.gm.gmm.device_prop_low_prio",
    **{"eps_network_feature_support." + name: EMM + name
       for name in ("ims_vops", "emc_bs", "epc_lcs", "cs_lcs", "esr_ps", "er_wo_pdn", "cp_ciot")},
    "pdn_type|pdn_address.type": "nas_eps.esm_pdn_type", "request_type": "nas_eps.esm_request_type",
    "pdn_address.ipv4": ESM + "pdn_ipv4", "esm_information_transfer_flag": ESM + "eit",
    "linked_eps_bearer_identity|eps_bearer_identity_for_packet_filter": ESM + "linked_bearer_id",
    r"\w+\.qci": ESM + "qci", r"\w+_kbps": "rate",
    r"\w+\.operation": TFT + "op_code", r"\w+\.filter_count": TFT + "pkt_flt", FILTER + "id": TFT + "pkt_flt_id",
    FILTER + "direction": TFT + "pkt_flt_dir", FILTER + "precedence": TFT + "packet_evaluation_precedence",
    FILTER + "protocol": TFT + "protocol_header", FILTER + r"\w+_port": TFT + "port",
    FILTER + r"\w+_port_low": TFT + "port_low", FILTER + r"\w+_port_high": TFT + "port_high",
    FILTER + r"\w+_ipv4": "gsm_a.gm.sm.ip4_address", FILTER + r"\w+_ipv4_mask": "gsm_a.gm.sm.ip4_mask",
}
USER_LINKS = {147: '"mac-lte-framed"', 148: '"nas-eps"', 149: '"udp"', 150: '"s1ap"'}
OPTIONS = ["--enable-heuristic", "mac_lte_udp", "-o", "sctp.tsn_analysis:FALSE"] + [
    word for link, name in USER_LINKS.items()
    for word in ("-o", f'uat:user_dlts:"User {link - 147} (DLT={link})",{name},"0","","0",""')]


def forms(field):
    """The ways in which a value of ours may equal this field."""
    show = field.get("show", "")
    if re.fullmatch("0x[0-9a-f]+", show):
        return {str(int(show, 16)), show[2:]}
    return {show, show.replace(":", "")}


def theirs(packet):
    """For each field of a packet, the forms of each of its occurrences."""
    values = collections.defaultdict(list)
    bearers = []
    for field in packet.iter("field"):
        # From Wireshark 4.2 on, the names begin with "nas-eps", and a flag shows as a word.
        if field.get("show") in ("False", "True"):
            field.set("show", str(int(field.get("show") == "True")))
        name, label = field.get("name").replace("nas-eps.", "nas_eps."), field.get("showname", "").strip()
        values[re.sub("(?<=detach_type_).l$", "", name)].append(forms(field))
        if match := re.fullmatch(EMM + r"ebi(\d+)", name):
            bearers += [int(match[1])] * (field.get("show") == "1")
            values["bearer status"] = [{str(sorted(set(bearers)))}]
        if match := re.fullmatch(r"GPRS Timer: (\d+) (sec|min|hr)", label):
            values["timer"].append({str(int(match[1]) * {"sec": 1, "min": 60, "hr": 3600}[match[2]])})
        if label == "GPRS Timer: timer is deactivated":
            values["timer"].append({"deactivated"})
        if match := re.search(r"([\d.]+) (k|M)bps", label):
            values["rate"].append({str(round(float(match[1]) * (1000 if match[2] == "M" else 1)))})
    return values


def flattened(ies, prefix=""):
    for name, value in ies.items():
        if isinstance(value, dict):
            yield from flattened(value["ies"]) if "ies" in value else flattened(value, f"{prefix}{name}.")
        elif value is not None:
            yield prefix + name, str(value)


def compare(capture, counts):
    """Yields each difference."""
    pdml = run("tshark", "-nr", capture, *OPTIONS, "-Y", "nas-eps || _ws.malformed", "-T", "pdml", status=None).stdout
    packets = {int(p.find(".//field[@name='num']").get("show")): p for p in ElementTree.fromstring(pdml)}
    lines = map(json.loads, run(PROGRAM, "decode", capture, "--format", "jsonl", status=None).stdout.splitlines())
    ours = [line for line in lines if line["layer"] == "nas"]
    own = capture.parent == CAPTURES
    for message in ours:
        frames = [f for f in (message["frame"], *message.get("copies", [])) if f in packets]
        found = [theirs(packets[frame]) for frame in frames]
        values = next((v for v in found if v[PAIRS["emm_type"]] or v[PAIRS["esm_type"]] or v[EMM + "short_mac"]), None)
        if message["status"] != "clear" or not values:
            counts["messages that only one of the two reads"] += message["status"] == "clear"
            if own and message["status"] == "clear" and "mac" not in capture.name:
                yield f"frame {message['frame']}: tshark finds no NAS"
            continue
        counts["messages"] += 1
        types = {name: message[name] for name in ("emm_type", "esm_type")}
        for name, value in flattened({**types, **message["ies"]}):
            field = next((field for pattern, field in PAIRS.items() if re.fullmatch(pattern, name)), None)
            if not field:
                continue
            # Wireshark stops at an IE that is out of order.
            if not values[field] and values["nas_eps.extraneous_data"] and not own:
                counts["values that tshark leaves out"] += 1
                continue
            counts["values"] += 1
            match = next((occurrence for occurrence in values[field] if value in occurrence), None)
            if match:
                values[field].remove(match)
            else:
                yield f"frame {message['frame']}: {name} is {value}, but {field} is {values[field]}"
    if own:
        known = {frame for message in ours for frame in (message["frame"], *message.get("copies", []))}
        for frame, packet in packets.items():
            # A copy that is logged after its message is counted, but not listed.
            if frame not in known and "copies" not in capture.name:
                yield f"frame {frame}: only tshark finds NAS"
            # Without keys tshark takes some ciphertext for a message.
            if packet.find(".//*[@name='_ws.malformed']") is not None and "eea2" not in capture.name:
                yield f"frame {frame}: malformed"


# Words of an IE's name that say nothing of what it holds, and those that tshark writes in another way.
FILLERS = {"5gs", "value", "for", "in", "mode", "requested", "negotiated", "selected", "network", "s1", "non",
           "current"}
OTHER_WORDS = {"tai": "tai|trackingarea", "qos": "qos|qualityofservice", "apn": "apn|accesspoint", "tft": "trafficflow",
               "ambr": "ambr|aggregatemaximum", "equivalent": "equivalent|plmnlist", "plmns": "plmn", "rq": "gprs",
               "guti": "guti|mobileidentity", "imeisv": "imeisv|mobileidentity", "packet": "packet|linked",
               "filter": "filter|linked"}
# So many rows of the tables are known to tshark 4.0, which ends in Release 16. A wrong IEI would make one fewer.
ROWS_THAT_TSHARK_KNOWS = 658


def letters(text):
    return re.sub("[^a-z0-9]", "", text.lower())


def titles(packet, offset, size):
    """The titles of what tshark has found at exactly this place of the NAS message."""
    nas = next(p for p in packet.iter("proto") if p.get("name") in ("nas-eps", "nas-5gs"))
    start = int(nas.get("pos")) + offset
    fields = [f for f in nas.iter("field") if (int(f.get("pos", -1)), int(f.get("size", 0))) == (start, size)]
    return [(f.get("showname") or f.get("show")) + " " + f.get("name") for f in fields]


def table_faults(packets, places, compare_names, unknown):
    """Yields each message or IE that tshark places or names differently, and lists those that it does not know."""
    for frame, message, ie, offset, size in places:
        packet = packets[int(frame) - 1]
        types = [field.get("showname") for field in packet.iter("field")
                 if re.search("(msg_..._type|message_type|tp_type)$", field.get("name"))]
        found = titles(packet, int(offset), int(size))
        left_over = any(field.get("name").endswith("extraneous_data") for field in packet.iter("field"))
        # The parameters of a test mode message are left as one block. tshark takes a long DETACH REQUEST for a UE's.
        is_exempt = ie == "test_parameters" or (message == "DETACH REQUEST" and ie.startswith("forbidden_tais"))
        if not types or "unknown" in types[0].lower() or left_over or is_exempt:
            unknown.append(f"{message}: {ie}")
            continue
        if compare_names and letters(message) not in letters(types[0]):
            yield f"{message} is {types[0]}"
        words = [OTHER_WORDS.get(word, word) for word in ie.split("_") if compare_names and word not in FILLERS]
        if ie and not any(all(re.search(word, letters(title)) for word in words) for title in found):
            yield f"{message}: {ie} is {found[:2]}"


class Agreement(Case):
    def test_tables(self):
        """A message with each single IE of the analyzer's tables must hold the same IE for tshark."""
        with tempfile.TemporaryDirectory() as folder:
            capture = Path(folder, "samples.pcap")
            places = [line.split("\t") for line in run(GENERATOR, "nas-samples", capture).stdout.splitlines()]
            packets = ElementTree.fromstring(run("tshark", "-nr", capture, "-T", "pdml").stdout)
        # Later versions word their titles differently, so there only the place of each IE is compared.
        is_4_0 = " 4.0." in run("tshark", "--version").stdout.splitlines()[0]
        unknown = []
        self.assertEqual(list(table_faults(packets, places, is_4_0, unknown)), [])
        known = len(places) - len(unknown)
        print(f"\nNAS tables: {known} rows agree with tshark, which lacks {len(unknown)}", file=sys.stderr)
        self.assertGreaterEqual(known, ROWS_THAT_TSHARK_KNOWS, unknown)

    def test_messages_and_values(self):
        counts = collections.Counter()
        for capture in sorted(Path(os.environ.get("NASVERDICT_MORE", CAPTURES)).resolve().glob("*.pcap*")):
            with self.subTest(capture.name):
                self.assertEqual(list(compare(capture, counts)), [])
        print("\ncompared with tshark:", ", ".join(f"{n} {what}" for what, n in counts.items()), file=sys.stderr)
        self.assertGreater(counts["values"], 1000)
