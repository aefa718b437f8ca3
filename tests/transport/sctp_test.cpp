#include "transport/sctp.h"

#include <fmt/format.h>

#include "support/judge.h"

namespace nasverdict::test {
namespace {

/// Sends chunks between an eNB and an MME, and logs what comes out.
struct SctpBench final : transport::ApSink {
  static const char* side(const transport::Flow& flow) { return flow.side == 0 ? "up" : "down"; }
  void on_pdu(const transport::ApPayload& payload) override {
    log += fmt::format("{}:{} ", static_cast<uint32_t>(payload.flow.association), payload.tsn);
  }
  void on_gap(Stamp /*at*/, const transport::Flow& flow) override { log += fmt::format("gap-{} ", side(flow)); }
  void on_gap_everywhere(Stamp /*at*/) override { log += "gap "; }
  void on_unacknowledged(Stamp /*at*/, const transport::Flow& /*flow*/, uint32_t tsn,
                         transport::Delivery delivery) override {
    log += fmt::format("{}-{} ", delivery == transport::Delivery::failed ? "failed" : "delayed", tsn);
  }
  void on_association_end(Stamp /*at*/, const transport::Flow& /*flow*/, std::string_view how) override {
    log += fmt::format("{} ", how);
  }

  void send(Direction direction, uint8_t type, const Buffer& body = {}, uint8_t flags = 0,
            std::optional<uint32_t> tag = {}) {
    const Buffer packet = hex("8e3c 8e3c") + number(tag.value_or(tags[index_of(direction)]), 4) + Buffer(4) +
                          Buffer{type, flags} + number(4 + body.size(), 2) + body + Buffer(-body.size() & 3);
    const transport::Address enb{10 + path};
    const transport::Address mme{1 + path};
    now.time += 1ms;
    sctp.on_packet({now},
                   {transport::Layer::Kind::sctp, packet, direction == up ? enb : mme, direction == up ? mme : enb});
    sctp.advance(now.time);
  }
  void data(Direction direction, uint32_t tsn, uint32_t content = 0) {
    send(direction, 0, number(tsn, 4) + hex("0001 0000 00000012") + s1ap_pdu(0, 13, {mme_id(tsn + content)}), 3);
  }
  void sack(Direction direction, uint32_t tsn) { send(direction, 3, number(tsn, 4) + Buffer(8)); }
  void init(Direction direction, uint8_t type, uint32_t tsn, uint32_t tag) {
    send(direction, type, Buffer(12) + number(tsn, 4), 0, tag);
  }
  void wait(Time time) { sctp.advance(now.time += time); }
  std::string take() { return std::exchange(log, {}); }

  SctpBench() {
    data(up, 100);
    sack(down, 100);
    data(down, 500);
    sack(up, 500);
    log.clear();
  }

  std::array<uint32_t, 2> tags{0x1111, 0x2222};
  uint64_t path = 0;
  Stamp now{{0, 1}, {}};
  std::string log;
  Diagnostics diagnostics;
  transport::Sctp sctp{*this, diagnostics};
};

}  // namespace

TEST_CASE("SCTP: ABORT and SHUTDOWN end an association once, unless their tag is wrong") {
  SctpBench link;
  link.send(up, 6, {}, 0, 0x9999);
  link.send(up, 6, {}, 1);
  CHECK(link.take().empty());
  std::string how = "SCTP ABORT ";
  SECTION("with its own tag") { link.send(up, 6); }
  SECTION("with the peer's tag, on another path") {
    link.path = 50;
    link.send(up, 6, {}, 1, link.tags[1]);
    link.path = 0;
  }
  SECTION("in order") {
    link.send(up, 7, number(500, 4));
    link.send(down, 8);
    link.send(up, 14);
    how = "SCTP SHUTDOWN ";
  }
  link.data(up, 100);  // A second copy, as a capture on all interfaces has them.
  CHECK(link.take() == how);
  link.wait(5s);
  link.data(up, 100);
  CHECK(link.take() == "SCTP restart 2:100 ");
}

TEST_CASE("SCTP: a stray INIT changes nothing, and a finished handshake restarts") {
  SctpBench link;
  link.init(up, 1, 7, 0);
  link.init(down, 2, 9, 0x7777);
  link.send(down, 6, {}, 0, 0x7777);
  link.data(up, 101);
  link.data(down, 501);
  CHECK(link.take() == "1:101 1:501 ");

  link.init(up, 1, 7, 0);
  SECTION("with new tags") {
    link.tags = {0x3333, 0x4444};
    link.send(down, 11);
    link.send(down, 3, number(101, 4), 0, 0x2222);  // Still on its way.
  }
  SECTION("with the same tags") {}
  link.data(up, 7);
  CHECK(link.take() == "SCTP restart 2:7 ");
}

TEST_CASE("SCTP: an old TSN long after any retransmission starts a new life") {
  SctpBench link;
  link.data(up, 101);
  link.sack(down, 101);
  link.wait(9min);
  link.data(up, 101);
  CHECK(link.take() == "1:101 ");
  link.wait(2min);
  link.data(up, 101);
  CHECK(link.take() == "SCTP restart 2:101 ");
}

TEST_CASE("SCTP: a second path is joined with any number of chunks in flight, and a look-alike is not") {
  SctpBench link;
  for (uint32_t tsn = 501; tsn <= 800; ++tsn) link.data(down, tsn);
  link.take();
  link.path = 50;
  SECTION("failover") {
    for (uint32_t tsn = 501; tsn <= 801; ++tsn) link.data(down, tsn);
    CHECK(link.take() == "delayed-501 1:801 ");
  }
  SECTION("another eNB of a simulator, with the same tags and TSNs") {
    const uint32_t tsn = GENERATE(500U, 790U);
    link.data(down, tsn, 7);
    CHECK(link.take() == fmt::format("2:{} ", tsn));
  }
}

TEST_CASE("SCTP: a SACK ties together two directions that use different addresses") {
  SctpBench link;
  link.tags = {0x3333, 0x4444};
  link.path = 50;
  link.data(up, 7000);
  link.path = 60;
  const bool is_its_sack = GENERATE(true, false);
  link.sack(down, is_its_sack ? 7000 : 8000);
  link.data(down, 9000);
  CHECK(link.take() == (is_its_sack ? "2:7000 2:9000 " : "2:7000 3:9000 "));
}

TEST_CASE("SCTP: only a retransmission or an end shows that DATA was not acknowledged") {
  SctpBench link;
  link.wait(60s);
  link.data(down, 501);
  link.data(down, 501);
  link.wait(1s);
  CHECK(link.take() == "1:501 ");
  SECTION("retransmitted in vain") {
    for (const Time wait : {2s, 4s, 8s, 16s}) {
      link.data(down, 501);
      link.wait(wait);
    }
    CHECK(link.take() == "delayed-501 failed-501 ");
  }
  SECTION("retransmitted because the SACK was lost behind the tap") {
    link.sack(up, 501);
    link.wait(10s);
    link.data(down, 501);
    CHECK(link.take().empty());
  }
  SECTION("aborted") {
    link.send(down, 6);
    CHECK(link.take() == "failed-501 SCTP ABORT ");
  }
}

TEST_CASE("SCTP: a burst of losses is a gap in each direction that it may have hit") {
  SctpBench link;
  std::string expected;
  SECTION("one chunk") {
    link.data(up, 102);
    expected = "gap-up 1:102 ";
  }
  SECTION("several, with nothing to clear the other direction") {
    link.data(up, 104);
    expected = "gap-up gap-down 1:104 ";
  }
  SECTION("several, and the other direction goes on unbroken") {
    link.data(up, 104);
    link.data(down, 501);
    expected = "gap-up 1:104 1:501 ";
  }
  SECTION("the other direction shows its loss only later") {
    link.data(up, 102);
    link.data(down, 502);
    expected = "gap-up gap-down 1:102 gap-down 1:502 ";
  }
  link.wait(2s);
  CHECK(link.take() == expected);
}

TEST_CASE("SCTP: I-DATA is counted") {
  SctpBench link;
  link.send(up, 64, Buffer(20), 3);
  CHECK(link.diagnostics[Anomaly::sctp_i_data].count == 1);
}

}  // namespace nasverdict::test
