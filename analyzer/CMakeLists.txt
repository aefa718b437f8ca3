# Everything but the command line: the plugin and the tests link it too.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/analyzer/cli/[^/]*$")
add_library(nasverdict_core STATIC ${sources})
target_include_directories(nasverdict_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(nasverdict_core SYSTEM PUBLIC ${wireshark_INCLUDE_DIRS})
target_compile_definitions(nasverdict_core PUBLIC NASVERDICT_VERSION="${PROJECT_VERSION}")
target_link_libraries(nasverdict_core PUBLIC absl::flat_hash_map fmt::fmt nlohmann_json::nlohmann_json PkgConfig::base
                      PkgConfig::pcap Threads::Threads ${wiretap_library} ${wsutil_library} ${csv_library})
if(ipsec_mb_library)
  target_compile_definitions(nasverdict_core PUBLIC NASVERDICT_HAVE_IPSEC_MB)
  target_link_libraries(nasverdict_core PUBLIC ${ipsec_mb_library})
else()
  message(STATUS "libipsec-mb not found: building without SNOW 3G and ZUC")
endif()

file(GLOB_RECURSE rule_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/rules ${PROJECT_SOURCE_DIR}/rules/*.yaml)
embed_files(nasverdict_core pipeline/built_in_rules.h nasverdict::built_in_rules ${PROJECT_SOURCE_DIR}/rules ${rule_files})
embed_files(nasverdict_core report/html_assets.h nasverdict::report::html_assets ${CMAKE_CURRENT_SOURCE_DIR}/report
            report.css report.js)

# The only code beside the plugin that links libwireshark.
add_library(nasverdict_epan OBJECT radio/epan/epan_rrc.cpp)
target_include_directories(nasverdict_epan PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(nasverdict_epan PUBLIC PkgConfig::wireshark)
# Wireshark's TRY macro is written in C.
target_compile_options(nasverdict_epan PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-volatile>)
add_library(nasverdict-rrc MODULE radio/epan/standalone.cpp)
target_link_libraries(nasverdict-rrc PRIVATE nasverdict_epan)

add_library(nasverdict_rrc_loader OBJECT cli/rrc_module.cpp)
target_link_libraries(nasverdict_rrc_loader PUBLIC nasverdict_core)

add_executable(nasverdict cli/arguments.cpp cli/check.cpp cli/decode.cpp cli/input.cpp cli/main.cpp cli/rules.cpp)
target_link_libraries(nasverdict PRIVATE nasverdict_rrc_loader CLI11::CLI11)
add_dependencies(nasverdict nasverdict-rrc)
