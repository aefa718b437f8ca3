# `cmake --install` and the Debian package.
include(GNUInstallDirs)

install(TARGETS nasverdict)
# The program looks for these two relative to itself, so they do not follow GNUInstallDirs.
install(TARGETS nasverdict-rrc DESTINATION lib/nasverdict)
install(DIRECTORY rules docs/schemas DESTINATION share/nasverdict)
install(FILES packaging/nasverdict.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/nasverdict.bash DESTINATION share/bash-completion/completions RENAME nasverdict)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs captures DESTINATION ${CMAKE_INSTALL_DOCDIR})

pkg_get_variable(wireshark_plugins wireshark plugindir)
cmake_path(RELATIVE_PATH wireshark_plugins BASE_DIRECTORY ${wireshark_PREFIX} OUTPUT_VARIABLE plugins)
install(TARGETS nasverdict_plugin DESTINATION ${plugins}/epan)
install(DIRECTORY plugin/profile/ DESTINATION share/wireshark/profiles/nasverdict)

# Wireshark looks under its own prefix alone, so an installation in /usr/local is linked from there.
install(CODE "
  if(CMAKE_INSTALL_PREFIX STREQUAL /usr/local AND NOT CMAKE_INSTALL_PREFIX STREQUAL \"${wireshark_PREFIX}\")
    foreach(path ${plugins}/epan/nasverdict.so share/wireshark/profiles/nasverdict)
      set(link \$ENV{DESTDIR}${wireshark_PREFIX}/\${path})
      if(NOT EXISTS \${link})
        cmake_path(GET link PARENT_PATH folder)
        file(MAKE_DIRECTORY \${folder})
        file(CREATE_LINK /usr/local/\${path} \${link} SYMBOLIC)
      endif()
    endforeach()
  endif()")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The nasverdict project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "tshark | wireshark")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Judges S1, Uu and NAS captures by TS 36.523-1 test cases and TS 24.301,
on the command line and as a Wireshark plugin.")
include(CPack)
