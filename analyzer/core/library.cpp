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
