// The thread that judges a file ahead of tshark.
#include "plugin/read_ahead.h"

#include <fmt/format.h>
#include <sys/mman.h>

#include "support/judge.h"

namespace nasverdict::test {
namespace {

using plugin::FrameView;
using plugin::ReadAhead;
using plugin::Session;
constexpr plugin::Wanted everything = plugin::want::everything;

/// Longer than the thread may be ahead.
const Capture& load() {
  static const Capture capture = [] {
    std::vector<Script> scripts;
    for (uint32_t subscriber = 1; subscriber <= 400; ++subscriber)
      scripts.emplace_back(faulty("10.8.7", subscriber)).start = 500ms * subscriber;
    return s1_capture(scripts);
  }();
  return capture;
}

capture::Frame frame_in(const Capture& capture, uint32_t number) { return as_frame(capture.at(number - 1), number); }

std::string text_of(const FrameView& view) {
  std::string text;
  for (const plugin::NamedUe& ue : view.ues) text += fmt::format("UE {} {}\n", ue.number, ue.imsi);
  for (const plugin::Note& note : view.notes) text += fmt::format("{} {} {}\n", note.frame, note.summary, note.reason);
  return text;
}

/// A session that is read ahead for, beside one that gets each frame in its turn.
struct Sessions {
  explicit Sessions(const Capture& packets, const Setup& chosen = setup_for({.cases = "10.8.7"}))
      : capture(packets), setup(chosen) {
    write_capture(path, capture);
    ahead = ReadAhead::start(path, *early, everything);
    REQUIRE(ahead);
  }

  /// What the next frames show.
  std::string take(size_t count) {
    std::string foreseen;
    std::string seen;
    for (FrameView view; count > 0; --count) {
      const capture::Frame frame = frame_in(capture, ++taken);
      const FrameView* given = ahead->take(frame, everything);
      foreseen += given ? text_of(*given) : "not foreseen\n";
      plain->on_frame(frame);
      plain->view(taken, everything, view);
      seen += text_of(view);
    }
    CHECK(foreseen == seen);
    return seen;
  }

  std::string replayed() const {
    const auto session = std::make_unique<Session>(setup);
    ahead->replay(*session);
    return session->summary();
  }

  const Capture& capture;
  const Setup& setup;
  const std::unique_ptr<FILE, decltype(&fclose)> file{fdopen(memfd_create("capture", 0), "w"), fclose};
  const std::string path = fmt::format("/proc/self/fd/{}", fileno(file.get()));
  const std::unique_ptr<Session> early = std::make_unique<Session>(setup);
  const std::unique_ptr<Session> plain = std::make_unique<Session>(setup);
  std::unique_ptr<ReadAhead> ahead;
  uint32_t taken = 0;
};

}  // namespace

TEST_CASE("judging ahead of tshark") {
  Sessions sessions(load());
  ReadAhead& ahead = *sessions.ahead;

  SECTION("shows on each frame what judging it in its turn does") {
    CHECK_THAT(sessions.take(load().size()), Catch::Contains("10.8.7 fail at step 6"));
    capture::Frame appended = frame_in(load(), 1);
    appended.id.number = sessions.taken + 1;
    CHECK_FALSE(ahead.take(appended, everything));
    REQUIRE(ahead.stop());
    CHECK(sessions.early->summary() == sessions.plain->summary());
  }
  SECTION("takes back all that tshark has not come to") {
    sessions.take(700);
    CHECK_FALSE(ahead.stop());
    CHECK(sessions.early->summary() != sessions.plain->summary());
    CHECK(sessions.replayed() == sessions.plain->summary());
  }
  SECTION("shows nothing on a frame that is not the file's next") {
    sessions.take(20);
    const capture::Frame next = frame_in(load(), 21);
    Buffer other_octets(next.data.begin(), next.data.end());
    other_octets.back() ^= 1;
    std::vector<capture::Frame> others(6, next);
    others[0].id.number = 20;
    others[1].timestamp += 1ns;
    others[2].data = other_octets;
    others[3].link = 113;
    others[4].dropped_before = 1;
    others[5].extract = true;
    for (const capture::Frame& other : others) CHECK_FALSE(ahead.take(other, everything));
    CHECK_FALSE(ahead.take(next, plugin::want::alerts_only));
    CHECK(ahead.take(next, everything));
  }
  SECTION("does not replay a file that has been overwritten") {
    sessions.take(700);
    ahead.stop();
    Capture other = load();
    SECTION("with another frame") { other[300].data.back() ^= 1; }
    SECTION("with fewer frames") { other.resize(699); }
    write_capture(sessions.path, other);
    CHECK_THROWS_WITH(sessions.replayed(), Catch::Contains("overwritten"));
  }
}

TEST_CASE("judging ahead of tshark ends where RRC has to be decoded") {
  Capture capture(load().begin(), load().begin() + 600);
  for (Packet& packet : modem_log(faulty("10.8.7"))) {
    packet.time += capture[599].time + 1s;
    capture.push_back(packet);
  }
  const Setup setup = make_setup({}, []() -> radio::RrcDecoder& { throw Error("no dissection is going on"); });
  Sessions sessions(capture, setup);
  sessions.take(600);
  CHECK_FALSE(sessions.ahead->take(frame_in(capture, 601), everything));
  CHECK_FALSE(sessions.ahead->stop());
  CHECK(sessions.replayed() == sessions.plain->summary());
}

}  // namespace nasverdict::test
