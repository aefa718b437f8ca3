// What the files of fuzz targets share.
#pragma once

#include <fmt/format.h>

#include <functional>

#include "fuzz/targets.h"
#include "generator/cases.h"
#include "pipeline/options.h"

namespace nasverdict::fuzz {

using namespace generator;
using Seeds = std::vector<Buffer>;

struct Discard final : engine::ResultSink {
  void on_result(const engine::Result& /*result*/) override {}
};

/// The conforming run of each case, and one with each cipher.
void for_each_script(const std::function<void(const Script&)>& take);
/// These cases and the monitors, with the test USIM's keys.
Setup setup_with(const std::vector<std::string>& cases);

std::vector<Target> capture_targets();
std::vector<Target> link_targets();
std::vector<Target> nas_targets();
std::vector<Target> engine_targets();
Target pipeline_target();

}  // namespace nasverdict::fuzz
