// Shared libraries that are loaded when they are first used. Wiretap, libpcap and libosmogsm bring some thirty others,
// and loading those takes longer than judging 10,000 frames.
#pragma once

namespace nasverdict {

/// `path` is where the build found the library. It is used if the system knows none of that file name.
/// Throws Error if the library or the function is not there.
void* find_function(const char* path, const char* name);

}  // namespace nasverdict

/// A function that the library's header declares, ready to call.
#define NASVERDICT_FROM(path, function)                                                                 \
  ([] {                                                                                                 \
    static auto* const found = reinterpret_cast<decltype(&(function))>(find_function(path, #function)); \
    return found;                                                                                       \
  }())
