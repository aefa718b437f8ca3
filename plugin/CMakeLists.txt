# The part with no Wireshark type in it, which the unit tests link too.
add_library(nasverdict_session STATIC frame_index.cpp notes.cpp session.cpp)
compile_by_folder(nasverdict_session)
target_include_directories(nasverdict_session PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(nasverdict_session PUBLIC nasverdict_core)

if(NASVERDICT_SANITIZE) # Wireshark cannot load a plugin that needs the sanitizers' runtime.
  return()
endif()
add_library(nasverdict_plugin MODULE drawing.cpp fields.cpp judge.cpp plugin.cpp preferences.cpp window.cpp)
compile_by_folder(nasverdict_plugin)
set_target_properties(nasverdict_plugin PROPERTIES OUTPUT_NAME nasverdict)
target_link_libraries(nasverdict_plugin PRIVATE nasverdict_session nasverdict_epan)
# Wireshark unloads plugins at exit, while thread-local state of ours may still want its code.
target_link_options(nasverdict_plugin PRIVATE LINKER:-z,nodelete LINKER:--no-undefined)
