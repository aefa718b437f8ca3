#include "generator/load.h"

#include <fmt/format.h>

#include <fstream>

#include "core/text.h"
#include "generator/cases.h"
#include "generator/nas_5gs.h"
#include "generator/ngap.h"
#include "generator/radio_taps.h"
#include "generator/s1_tap.h"

namespace nasverdict::generator {
namespace {

uint8_t base_station_of(uint32_t subscriber) { return static_cast<uint8_t>(subscriber / 2 % 16); }

void add_5gs_run(Script& script, uint32_t subscriber) {
  fivegs::establish(fivegs::registered(script), 1, 1).wait(1s).release().wait(3s).add(Item::Kind::paging);
  script.connect(Cause::mt_access, fivegs::with_container(fivegs::service_request(script.m_tmsi))).context({1});
  script.items.back().nas = {fivegs::service_accept()};
  if (subscriber % 2 == 0) {
    const Nas request = fivegs::session_request(2, 2, "ims");
    script.send(request).wait(16s).send(request).wait(subscriber % 1000 == 0 ? 12s : 16s);
  }
  fivegs::establish(script, 2, 2, "ims").wait(10s).release();
}

Script load_script(uint32_t subscriber, const LoadOptions& options) {
  Script script(subscriber);
  if (options.n2) {
    add_5gs_run(script, subscriber);
  } else if (options.idle) {
    idle(script);
  } else if (subscriber % 2 == 0) {
    script = subscriber % 1000 == 0 ? faulty("10.8.7", subscriber) : conforming("10.8.7", subscriber);
  } else {
    const Nas activation = activate_default(6, 2, "ims");
    idle(script)
        .service({5})
        .send(pdn_request(2, "ims"))
        .reconfigure({activation})
        .send(accept(activation))
        .wait(10s)
        .release();
  }
  // All cells are in the one tracking area that the UEs are registered in.
  script.items.front().cell = Cell{.identity = (1U + base_station_of(subscriber)) << 8U};
  script.start = 10ms * subscriber;
  if (options.ciphered) {
    script.ciphering = 2;
    std::ranges::copy(number(subscriber, 4), script.usim.k.begin());
  }
  return script;
}

}  // namespace

void write_s1_load(const std::string& path, const LoadOptions& options) {
  PcapFile file(path, 1);
  std::ofstream keys;
  if (!options.key_file.empty()) keys.open(options.key_file);
  keys << "imsi,k,opc\n";

  SctpTap tap(options.n2 ? n2_options : S1Options{});
  std::multimap<Time, S1Message> waiting;
  const auto write_until = [&](Time time) {
    for (Capture packets; !waiting.empty() && waiting.begin()->first < time; packets.clear()) {
      tap.send({&waiting.begin()->second, 1}, packets);
      for (const Packet& packet : packets) file.write(packet);
      waiting.erase(waiting.begin());
    }
  };
  for (uint32_t subscriber = 1; subscriber <= options.ues; ++subscriber) {
    const Script script = load_script(subscriber, options);
    if (keys.is_open())
      keys << fmt::format("{},{},{}\n", script.imsi, hex_text(script.usim.k), hex_text(script.usim.op));
    write_until(script.start);
    const S1Ids ids{subscriber * 4, subscriber * 4 % (1U << 24), 1, base_station_of(subscriber)};
    for (S1Message& message : options.n2 ? ngap_messages(play(script), ids) : s1ap_messages(script, ids)) {
      const Time time = message.time;
      waiting.emplace(time, std::move(message));
    }
  }
  write_until(forever);
}

void write_modem_load(const std::string& path, uint32_t frames) {
  // A tenth of the frames are the UE's own signalling; the rest is as in an idle phone's log.
  Script script;
  idle(script);
  for (uint32_t round = 0; round < frames / 80; ++round) script.wait(6s).service({5}).wait(2s).release();
  const LogOptions options{.plain_copies = true};
  Capture filler;
  const Time step = end_of({&script, 1}) / std::max(frames - frames / 8, 1U);
  for (uint32_t i = 0; i < frames - frames / 8; ++i) {
    const Time time = step * i;
    filler.push_back(gsmtap_rrc(i % 3 == 0   ? paging(time, i, false)
                                : i % 3 == 1 ? system_information(time, 1)
                                             : measurement_report(time),
                                false, options));
  }
  write_capture(path, merged(modem_log(script, options), filler));
}

}  // namespace nasverdict::generator
