// Every kind of bad or missing input that the analyzer counts, one to an entry:
//   ANOMALY(enumerator, the id that scripts match on, words that read on from a count, what the user can do about it)
ANOMALY(cut_short, "cut-short", "capture cut short or damaged",
        "everything before that point was judged")
ANOMALY(unknown_link, "unknown-link", "frames of a link type that is not read",
        "if they are LTE signalling, name it with --link")
ANOMALY(assumed_link, "assumed-link", "frames of a user link type, recognised by content",
        "--link overrides this")
ANOMALY(truncated_frame, "truncated-frame", "signalling frames cut by the snapshot length",
        "capture again with -s 0")
ANOMALY(malformed_frame, "malformed-frame", "frames with broken framing",
        "they were skipped")
ANOMALY(incomplete_message, "incomplete-message", "fragmented messages with a piece missing",
        "checks that span them are inconclusive")
ANOMALY(transport_gap, "transport-gap", "gaps in SCTP or RLC numbering",
        "checks that span them are inconclusive; capture nearer the node, with no filter on UEs")
ANOMALY(kernel_drop, "kernel-drop", "frames dropped by the kernel",
        "checks that span them are inconclusive; narrow --filter")
ANOMALY(sequence_gap, "sequence-gap", "jumps in a NAS sequence number",
        "checks that span them are inconclusive")
ANOMALY(undecodable_s1ap, "undecodable-s1ap", "S1AP messages that could not be decoded",
        "checks that span them are inconclusive")
ANOMALY(undecodable_rrc, "undecodable-rrc", "RRC messages that could not be decoded",
        "checks that span them are inconclusive")
ANOMALY(ciphered_rrc, "ciphered-rrc", "ciphered RRC messages",
        "give --keys, and start the capture before the attach")
ANOMALY(ciphered_nas, "ciphered-nas", "ciphered NAS messages",
        "give --keys, and start the capture before the attach")
ANOMALY(malformed_nas, "malformed-nas", "malformed NAS messages",
        "checks that span them are inconclusive")
ANOMALY(null_cipher_inferred, "null-cipher-inferred", "NAS messages read as clear with no SECURITY MODE COMMAND seen",
        "null ciphering was inferred because all of each message parses")
ANOMALY(wrong_key, "wrong-key", "authentications that do not fit the key given",
        "the key file has a wrong key for that UE, which is no fault of the UE")
ANOMALY(no_key, "no-key", "authentications that no key in the key file fits",
        "add those UEs to the key file")
ANOMALY(unsupported_algorithm, "unsupported-algorithm", "security contexts with an algorithm that this build lacks",
        "SNOW 3G and ZUC need libipsec-mb, on x86")
ANOMALY(bad_mac, "bad-mac", "messages whose MAC does not verify under a proven key",
        "see the monitor nas-mac")
ANOMALY(clock_step, "clock-step", "frames whose time steps back",
        "timer checks within that error are inconclusive")
ANOMALY(clock_jump, "clock-jump", "jumps of the capture clock",
        "timer checks that span them are inconclusive")
ANOMALY(limit_reached, "limit-reached", "evictions at a limit of the analyzer",
        "the verdicts affected are inconclusive")
ANOMALY(undecodable_ngap, "undecodable-ngap", "NGAP messages that could not be decoded",
        "checks that span them are inconclusive")
ANOMALY(unacknowledged_data, "unacknowledged-data", "times that an SCTP peer stopped acknowledging what it was sent",
        "no answer is expected to those messages; check the link and the node")
ANOMALY(sctp_i_data, "sctp-i-data", "SCTP I-DATA chunks, which are not read",
        "turn off message interleaving (RFC 8260) on the association")
ANOMALY(encrypted_esp, "encrypted-esp", "frames of encrypted IPsec (ESP), which cannot be read",
        "if they hold S1 or N2, capture behind the security gateway, or use null encryption")
ANOMALY(nr_radio, "nr-radio", "frames of the 5G radio side (NR RRC, MAC, F1AP, E1AP or XnAP), which is not read",
        "for 5G, capture NGAP on N2, between the gNB and the AMF")
ANOMALY(coarse_time, "coarse-time", "frames with coarse time stamps",
        "timer checks within that error are inconclusive")
ANOMALY(reordered, "reordered", "frames that were out of order",
        "they were judged in the order in which they were sent")
ANOMALY(capture_drops, "capture-drops", "frames that the capturing program says it dropped",
        "the file does not say where, so a failure for a missing message may be wrong; capture with a larger buffer "
        "or a narrower filter")
ANOMALY(damaged_log_record, "damaged-log-record", "damaged records in the modem log",
        "checks that span them are inconclusive")
ANOMALY(unknown_rrc_record, "unknown-rrc-record", "RRC records of a version that is not known",
        "they were skipped, and the NAS records were read")
ANOMALY(skewed_clocks, "skewed-clocks", "answers stamped earlier than their requests",
        "the two directions were recorded with different clocks, so checks that depend on their order are "
        "inconclusive; capture both with one clock, or shift one with editcap -t before merging")
ANOMALY(other_log_packets, "other-log-packets", "packets of the modem log that hold no RRC or NAS message",
        "they were skipped, and have no frame numbers")
ANOMALY(mapped_context, "mapped-context", "NAS messages ciphered under a security context mapped from another system",
        "its key comes from 2G, 3G or the other of LTE and 5G and is not derived; capture a new authentication, or "
        "give the key as kasme or kamf")
ANOMALY(defective_nas, "defective-nas", "NAS messages with a missing, cut or misplaced IE",
        "decode lists the defects of each")
