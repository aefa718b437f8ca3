#include "capture/clock.h"

#include "pipeline/frame_sorter.h"
#include "support/judge.h"

namespace nasverdict::test {

TEST_CASE("the clock allows for coarse time stamps, but not for a few round ones") {
  const auto error_after = [](std::initializer_list<Time> times) {
    Diagnostics diagnostics;
    capture::Clock clock(diagnostics);
    for (const Time time : times) clock.place(as_frame({time, 1, {}}, 1));
    return clock.faults().error_since({});
  };
  CHECK(error_after({1s, 1s, 9s}) == 1s);
  CHECK(error_after({1s, 9s, 17s}) == 1s);
  CHECK(error_after({1100ms, 1100ms, 9s}) == 100ms);
  CHECK(error_after({1s, 9s}) == 0s);
  CHECK(error_after({1s, 1s, 9s, 9020ms}) == 0s);
}

TEST_CASE("only SCTP frames are sorted, and only within half a second") {
  const auto order = [](uint8_t protocol, std::initializer_list<Time> times) {
    FrameSorter sorter;
    std::string numbers;
    uint32_t count = 0;
    for (const Time time : times) {
      sorter.add(as_frame({time, 1, ethernet(ipv4(protocol, 1, 2, Buffer(12)))}, ++count));
      while (const FrameSorter::Entry* due = sorter.take()) numbers += std::to_string(due->frame.id.number);
    }
    while (const FrameSorter::Entry* rest = sorter.take(true)) numbers += std::to_string(rest->frame.id.number);
    return numbers;
  };
  CHECK(order(132, {1000ms, 1040ms, 1060ms, 1020ms, 1060ms}) == "14235");
  CHECK(order(17, {1000ms, 1040ms, 1020ms}) == "123");
  CHECK(order(132, {1s, 3s, 2s}) == "123");
}

}  // namespace nasverdict::test
