#include "cli/rrc_module.h"

#include <dlfcn.h>

#include <mutex>

#include "capture/wiretap.h"
#include "pipeline/options.h"

namespace nasverdict::cli {
namespace {

/// libwireshark serves one thread at a time.
class LockedDecoder final : public radio::RrcDecoder {
 public:
  LockedDecoder() {
    const auto path = find_resource("nasverdict-rrc.so", "lib/nasverdict/nasverdict-rrc.so");
    if (!path)
      throw Error("nasverdict-rrc.so, which decodes RRC, is neither beside the program nor in ../lib/nasverdict");
    void* module = dlopen(path->c_str(), RTLD_LAZY | RTLD_NODELETE);
    void* start = module ? dlsym(module, "nasverdict_start_rrc") : nullptr;
    if (!start) throw Error(std::string("the RRC decoder cannot be loaded: ") + dlerror());
    capture::start_wiretap();
    inner_ = reinterpret_cast<radio::RrcDecoder* (*)()>(start)();
  }

  bool watch(const std::string& name, uint16_t index) override {
    const std::scoped_lock lock(mutex_);
    return inner_->watch(name, index);
  }
  std::vector<std::string> field_names() const override { return inner_->field_names(); }
  bool decode(radio::RrcChannel channel, Bytes pdu, radio::RrcFields& fields) override {
    const std::scoped_lock lock(mutex_);
    return inner_->decode(channel, pdu, fields);
  }

 private:
  std::mutex mutex_;
  radio::RrcDecoder* inner_ = nullptr;
};

}  // namespace

radio::RrcDecoder& rrc_module() {
  static LockedDecoder decoder;
  return decoder;
}

}  // namespace nasverdict::cli
