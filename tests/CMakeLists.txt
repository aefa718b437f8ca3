file(GLOB generator_sources CONFIGURE_DEPENDS generator/*.cpp)
list(FILTER generator_sources EXCLUDE REGEX "/main.cpp$")
add_library(nasverdict_generator STATIC ${generator_sources})
target_include_directories(nasverdict_generator PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(nasverdict_generator PUBLIC nasverdict_core PRIVATE ${osmogsm_library})
add_executable(nasverdict-generate generator/main.cpp)
target_link_libraries(nasverdict-generate PRIVATE nasverdict_generator)

add_library(nasverdict_fuzz_targets STATIC fuzz/frames.cpp fuzz/long_way.cpp fuzz/targets.cpp)
target_link_libraries(nasverdict_fuzz_targets PUBLIC nasverdict_generator)
if(NASVERDICT_SANITIZE)
  add_executable(nasverdict-fuzz fuzz/main.cpp)
  target_link_libraries(nasverdict-fuzz PRIVATE nasverdict_fuzz_targets nasverdict_rrc_loader -fsanitize=fuzzer)
  add_dependencies(nasverdict-fuzz nasverdict-rrc)
endif()

find_package(Catch2 2 REQUIRED)
include(Catch)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(nasverdict-tests support/judge.cpp ${test_sources})
target_compile_definitions(nasverdict-tests PRIVATE NASVERDICT_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(nasverdict-tests PRIVATE nasverdict_fuzz_targets nasverdict_rrc_loader nasverdict_session
                      Catch2::Catch2WithMain)
add_dependencies(nasverdict-tests nasverdict-rrc)
# Optimising the tests themselves costs more time than it saves.
target_compile_options(nasverdict-tests PRIVATE -O0)
catch_discover_tests(nasverdict-tests PROPERTIES LABELS unit)

# Debian's Python, since the tests use its packages.
file(GLOB end_to_end CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/e2e e2e/test_*.py)
if(NASVERDICT_SANITIZE) # The others test the plugin, the installation or the documents.
  list(FILTER end_to_end INCLUDE REGEX "check|limits|reports")
endif()
foreach(file IN LISTS end_to_end)
  string(REGEX REPLACE "^test_(.*).py$" "e2e/\\1" name ${file})
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m unittest -v ${file} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/e2e)
  set_tests_properties(${name} PROPERTIES LABELS e2e ENVIRONMENT NASVERDICT_BUILD=${PROJECT_BINARY_DIR})
endforeach()
