#include "core/library.h"

#include <dlfcn.h>

#include <filesystem>
#include <string>

#include "core/types.h"

namespace nasverdict {

void* find_function(const char* path, const char* name) {
  constexpr int flags = RTLD_LAZY | RTLD_NODELETE;
  void* library = dlopen(std::filesystem::path(path).filename().c_str(), flags);
  if (!library) library = dlopen(path, flags);
  void* function = library ? dlsym(library, name) : nullptr;
  if (!function) throw Error(std::string("a library cannot be loaded: ") + dlerror());
  return function;
}

}  // namespace nasverdict

#ifdef NASVERDICT_SANITIZE
// The sanitizers guess where a loaded library's thread-local block ends, and the leak check crashes on a wrong guess.
// NOLINTNEXTLINE(bugprone-reserved-identifier): their name for it.
extern "C" const char* __asan_default_options() { return "intercept_tls_get_addr=0"; }
#endif
