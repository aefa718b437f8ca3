# Everything but the command line: the plugin and the tests link it too.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/analyzer/cli/[^/]*$")
add_library(nasverdict_core STATIC ${sources})
compile_by_folder(nasverdict_core)
target_include_directories(nasverdict_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(nasverdict_core SYSTEM PUBLIC ${wireshark_INCLUDE_DIRS})
target_compile_definitions(nasverdict_core PUBLIC NASVERDICT_VERSION="${PROJECT_VERSION}")
target_link_libraries(nasverdict_core PUBLIC absl::flat_hash_map fmt::fmt nlohmann_json::nlohmann_json PkgConfig::base
                      Threads::Threads ${csv_library})
# These are not linked: see core/library.h.
target_include_directories(nasverdict_core SYSTEM PUBLIC ${on_demand_INCLUDE_DIRS})
foreach(name osmogsm pcap wiretap)
  find_library(${name}_library ${name} HINTS ${wireshark_LIBRARY_DIRS} ${on_demand_LIBRARY_DIRS} REQUIRED)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${${name}_library} OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "SONAME +([^\n]+)" soname "${headers}")
  cmake_path(REPLACE_FILENAME ${name}_library ${CMAKE_MATCH_1} OUTPUT_VARIABLE path)
  string(TOUPPER NASVERDICT_LIB${name} macro)
  target_compile_definitions(nasverdict_core PUBLIC ${macro}="${path}")
endforeach()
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
file(GLOB explain_assets CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} explain/*.css explain/*.js
     ${PROJECT_SOURCE_DIR}/rules/causes*.tsv)
embed_files(nasverdict_core explain/assets.h nasverdict::explain::assets ${PROJECT_SOURCE_DIR} ${explain_assets})

# The only code beside the plugin that links libwireshark.
add_library(nasverdict_epan OBJECT radio/epan/epan_rrc.cpp)
target_include_directories(nasverdict_epan PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(nasverdict_epan PUBLIC PkgConfig::wireshark)
add_library(nasverdict-rrc MODULE radio/epan/standalone.cpp)
target_link_libraries(nasverdict-rrc PRIVATE nasverdict_epan)
# The package's dependencies are read from what is linked, so this names the libraries that are loaded on demand.
target_link_libraries(nasverdict-rrc PRIVATE -Wl,--push-state,--no-as-needed ${osmogsm_library} ${pcap_library}
                      ${wiretap_library} -Wl,--pop-state)

add_library(nasverdict_rrc_loader OBJECT cli/rrc_module.cpp)
target_link_libraries(nasverdict_rrc_loader PUBLIC nasverdict_core)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/(arguments|rrc_module).cpp$")
add_executable(nasverdict ${command_sources})
compile_by_folder(nasverdict)
target_sources(nasverdict PRIVATE cli/arguments.cpp) # CLI11 is slow to compile, and seldom has to be.
target_link_libraries(nasverdict PRIVATE nasverdict_rrc_loader CLI11::CLI11)
if(NOT NASVERDICT_SANITIZE) # The sanitizers bring their own allocator. See cli/allocator.cpp.
  pkg_check_modules(jemalloc REQUIRED jemalloc)
  target_link_options(nasverdict PRIVATE LINKER:--push-state,--no-as-needed,${jemalloc_LINK_LIBRARIES},--pop-state)
endif()
add_dependencies(nasverdict nasverdict-rrc)
