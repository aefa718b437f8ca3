add_library(nasverdict_plugin MODULE drawing.cpp judge.cpp plugin.cpp session.cpp tshark_fields.cpp)
set_target_properties(nasverdict_plugin PROPERTIES OUTPUT_NAME nasverdict)
target_link_libraries(nasverdict_plugin PRIVATE nasverdict_core nasverdict_epan)
# Wireshark unloads plugins at exit, while thread-local state of ours may still want its code.
target_link_options(nasverdict_plugin PRIVATE LINKER:-z,nodelete LINKER:--no-undefined)
