// nasverdict-generate: the example captures, and the inputs of the end-to-end tests and the benchmark.
#include <fmt/format.h>

#include <fstream>
#include <iostream>

#include "core/text.h"
#include "generator/cases.h"
#include "generator/diag_log.h"
#include "generator/dialogue.h"
#include "generator/failing_network.h"
#include "generator/load.h"
#include "generator/nas_samples.h"
#include "generator/radio_taps.h"
#include "generator/s1_tap.h"

namespace {

using namespace nasverdict;
using namespace nasverdict::generator;

constexpr std::string_view usage = R"(usage: nasverdict-generate examples FOLDER
       nasverdict-generate fixtures FOLDER
       nasverdict-generate nas-samples CAPTURE
       nasverdict-generate dialogues FOLDER FILE...
       nasverdict-generate load|ciphered-load|idle-load|n2-load UES CAPTURE [KEY-FILE]
       nasverdict-generate modem-load FRAMES CAPTURE
       nasverdict-generate diag-load MEGABYTES LOG
)";

void write_examples(const std::string& folder) {
  std::ofstream index(folder + "/index.csv");
  index << "capture,case,keys,verdict,step,shows\n";
  const auto add = [&](const std::string& name, const Capture& capture, std::string_view row) {
    write_capture(fmt::format("{}/{}", folder, name), capture);
    index << name << ',' << row << '\n';
  };
  for (const Case& known : all_cases()) {
    const std::string& id = known.id;
    // These need RRC, or are shown on it for variety.
    const bool uu = id == "10.5.4" || id == "22.6.3" || id == "10.2.1" || id == "11.2.5";
    const auto record = [&](const Script& script) { return uu ? modem_log(script) : s1_capture(script); };
    const char* tap = uu ? "uu" : "s1";
    add(fmt::format("{}-conforming-{}.pcapng", id, tap), record(conforming(id)),
        id + (id == "10.3.1" ? ",,inconclusive,5,a conforming run whose last check is on the user plane"
                             : ",,pass,,a conforming run"));
    add(fmt::format("{}-faulty-{}.pcapng", id, tap), record(faulty(id)),
        fmt::format("{},,fail,{},\"the UE {}\"", id, known.failing_step, known.fault_text));
  }

  add("10.7.2-eea2-s1.pcapng", s1_capture(ciphered(conforming("10.7.2"), 2)),
      "10.7.2,keys.csv,pass,,NAS ciphered with EEA2");
  add("10.7.2-eea2-mac.pcap", mac_capture(ciphered(conforming("10.7.2"), 2), {.segment = 40}),
      "10.7.2,keys.csv,pass,,MAC frames as srsRAN writes them with RRC ciphered too");
  add("10.8.7-copies-uu.pcap",
      modem_log(ciphered(conforming("10.8.7"), 2), {.plain_copies = true, .uplink_flag = false}),
      "10.8.7,,pass,,a modem log with plain copies and no uplink flag");
  Script silent = conforming("10.8.7").cut_at("8");
  silent.tail = 50s;
  add("10.8.7-silent-s1.pcapng", s1_capture(silent), "10.8.7,,fail,8,the UE stops after two resends");
  Script impatient;
  idle(impatient)
      .connect(Cause::mo_data, service_request())
      .send(service_reject(22).with("timer", "5f 01 22"))
      .release()
      .wait(40s)
      .service({5});
  add("field-t3346-s1.pcapng", s1_capture(impatient), ",,fail,back-off,a service request 40 s into a T3346 of 2 min");
  add("failing-network-s1.pcapng", failing_network(),
      ",,pass,,nine of twelve UEs cannot attach though none breaks a rule");

  std::ofstream(folder + "/keys.csv") << key_file_for(Script{});
}

/// Case 10.8.7 for `--set T3481=1`, to be replayed in real time.
Script shortened(Script script) {
  for (Item& item : script.items) item.delay = item.delay > 5s ? item.delay / 8 : std::min<Time>(item.delay, 200ms);
  return script;
}

void write_fixtures(const std::string& folder) {
  const auto add = [&](const char* name, const Capture& capture) {
    write_capture(fmt::format("{}/{}", folder, name), capture);
  };
  add("live-conforming.pcap", s1_capture(shortened(conforming("10.8.7"))));
  Script early = shortened(conforming("10.8.7"));
  early.item("6").delay = 500ms;
  add("live-early.pcap", s1_capture(early));
  Script silent = shortened(conforming("10.8.7")).cut_at("6");
  silent.tail = 20ms;
  add("live-silent.pcap", s1_capture(silent));

  Script markup = conforming("11.2.5");
  markup.nas("2", Direction::uplink)["apn"] =
      hex("28") + apn("<img src=x onerror=document.title='run'>&\"]]>\x1b[2J\xff</script>");
  add("markup.pcap", s1_capture(markup));

  // All in step, so that each packet holds a chunk of every UE. The second fails on time, the fourth by silence.
  std::vector<Script> crowd{conforming("10.8.7", 1), faulty("10.8.7", 2), conforming("10.8.7", 3),
                            conforming("10.8.7", 4).cut_at("8")};
  add("bundled.pcap", s1_capture(crowd, {.bundle = true}));
  add("mac-faulty.pcap", merged(mac_capture(ciphered(faulty("10.7.2"), 2), {.segment = 40}),
                                mac_capture(conforming("10.7.2", 2), {.first_rnti = 200})));
  add("two-taps.pcapng", merged(s1_capture(conforming("10.5.4")), modem_log(conforming("10.5.4"))));
  add("nas-log.pcap", nas_log(conforming("10.7.2")));
  write_diag_fixtures(folder);
}

/// Each run on S1 and on Uu, with an index like that of the examples.
void write_dialogues(const std::string& folder, std::span<const std::string> files) {
  std::filesystem::create_directories(folder);
  std::ofstream index(folder + "/index.csv");
  index << "capture,case,set,keys,verdict,step,shows\n";
  for (const std::filesystem::path file : files) {
    size_t count = 0;
    for (const Dialogue& dialogue : read_dialogues(std::filesystem::absolute(file))) {
      const std::string name = fmt::format("{}-{}", file.stem().string(), ++count);
      if (dialogue.keys) std::ofstream(fmt::format("{}/{}.csv", folder, name)) << key_file_for(dialogue.script);
      for (const std::string& tap : dialogue.taps) {
        write_capture(fmt::format("{}/{}-{}.pcap", folder, name, tap), record(dialogue.script, tap));
        index << fmt::format("{}-{}.pcap,{},\"{}\",{},{},{},\"{}\"\n", name, tap, dialogue.cases, dialogue.settings,
                             dialogue.keys ? name + ".csv" : "", dialogue.expected.verdict, dialogue.expected.step,
                             dialogue.title);
      }
    }
  }
}

int run(const std::vector<std::string>& words) {
  const auto count = static_cast<uint32_t>(words.size() >= 3 ? parse_integer(words[1]).value_or(0) : 0);
  if (words.size() == 2 && words[0] == "examples") {
    write_examples(words[1]);
  } else if (words.size() == 2 && words[0] == "fixtures") {
    write_fixtures(words[1]);
  } else if (words.size() == 2 && words[0] == "nas-samples") {
    write_nas_samples(words[1], std::cout);
  } else if (words.size() > 2 && words[0] == "dialogues") {
    write_dialogues(words[1], std::span(words).subspan(2));
  } else if (count != 0 && words[0] == "diag-load") {
    write_diag_load(words[2], count);
  } else if (count != 0 && words[0] == "modem-load") {
    write_modem_load(words[2], count);
  } else if (const std::string kind = count != 0 ? words[0] : "";
             kind == "load" || kind == "ciphered-load" || kind == "idle-load" || kind == "n2-load") {
    write_s1_load(words[2], {count, kind == "ciphered-load", kind == "idle-load", words.size() > 3 ? words[3] : "",
                             kind == "n2-load"});
  } else {
    std::cerr << usage;
    return 2;
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "nasverdict-generate: " << error.what() << '\n';
    return 2;
  }
}
