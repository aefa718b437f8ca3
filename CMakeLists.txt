cmake_minimum_required(VERSION 3.25)
project(nasverdict VERSION 0.2.0 DESCRIPTION "Passive LTE and 5G conformance analyzer" LANGUAGES CXX)

option(NASVERDICT_WERROR "Treat compiler warnings as errors" OFF)
option(NASVERDICT_SANITIZE "Build with ASan, UBSan and the libFuzzer targets (needs clang)" OFF)
option(BUILD_TESTING "Build the tests and the capture generator" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_SHARED_MODULE_PREFIX "")

add_compile_options(-Wall -Wextra $<$<BOOL:${NASVERDICT_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC bug 105329 raises it inside std::string.
endif()
# When optimising, GCC raises this inside absl::InlinedVector and std::optional, where nothing is wrong.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
# GCC 13 and later raise this for a unique_ptr whose deleter is fclose, which loses no more than a `nonnull`.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-ignored-attributes>)
# Newer releases of libosmocore deprecate calls whose successors Debian 12 lacks.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-error=deprecated-declarations>)
# Wireshark's TRY macro is written in C.
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-volatile>)
add_link_options(LINKER:--as-needed)
if(NASVERDICT_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_compile_definitions(NASVERDICT_SANITIZE)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(absl REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(wireshark REQUIRED IMPORTED_TARGET wireshark)
# Wireshark's C interface changes with every series, at times in ways that no compiler notices.
set(known_wireshark 4.0 4.2 4.4 4.6)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" wireshark_series ${wireshark_VERSION})
if(NOT wireshark_series IN_LIST known_wireshark)
  list(JOIN known_wireshark ", " known)
  message(FATAL_ERROR "Wireshark ${wireshark_VERSION} is installed, but nasverdict can be built only with one of the "
                      "series ${known}. See docs/building.md.")
endif()
pkg_check_modules(base REQUIRED IMPORTED_TARGET glib-2.0 yaml-0.1 nettle hogweed gmp zlib libzstd liblz4)
pkg_check_modules(on_demand REQUIRED libosmogsm libpcap)
find_library(csv_library csv REQUIRED)
find_library(ipsec_mb_library IPSec_MB)

# Compiles text files into a target, as the definition of `function`.
function(embed_files target header function base)
  string(MAKE_C_IDENTIFIER ${function} name)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  list(JOIN ARGN "," files)
  list(TRANSFORM ARGN PREPEND ${base}/ OUTPUT_VARIABLE paths)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DHEADER=${header} -DFUNCTION=${function} -DBASE=${base}
            -DFILES=${files} -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${paths} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()

# Compiles the sources of each folder as one unit. Most of a build is spent on headers, so this makes it three times as
# fast. The files of a folder therefore share their anonymous namespace, and must not define one name twice.
# CMake's own unity build names the files by absolute paths, so that ccache could not serve a second clone.
function(compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    cmake_path(RELATIVE_PATH path BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    list(APPEND names ${name})
    string(APPEND lines_of_${name} "#include \"${path}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES names)
  foreach(name IN LISTS names)
    set(unit ${CMAKE_CURRENT_BINARY_DIR}/${target}-${name}.cpp)
    file(CONFIGURE OUTPUT ${unit} CONTENT "${lines_of_${name}}")
    list(APPEND units ${unit})
  endforeach()
  set_target_properties(${target} PROPERTIES SOURCES "${units}")
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
endfunction()

# The program and the plugin look for the rules beside themselves first.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/rules ${PROJECT_BINARY_DIR}/nasverdict-rules SYMBOLIC)

add_subdirectory(analyzer)
add_subdirectory(plugin)
if(TARGET nasverdict_plugin)
  include(cmake/install.cmake)
endif()
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
