# What `cmake --install` puts in place, and the packages made from that.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(libraries dotcell dotcell-emu dotcell-linux)
list(TRANSFORM libraries APPEND -shared OUTPUT_VARIABLE shared_libraries)
install(TARGETS ${libraries} ${shared_libraries} EXPORT dotcell INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS dotcell-command)
install(FILES src/dotcell.h src/dotcell_chips.h src/dotcell_lite.h src/dotcell_state.h emu/dotcell_emu.h emu/dotcell_emu_state.h
              linux/dotcell_linux.h TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dotcell)
install(EXPORT dotcell NAMESPACE dotcell:: FILE dotcellConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(dotcellConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/dotcellConfigVersion.cmake DESTINATION ${package_folder})

# Relative to the .pc file, so that `cmake --install --prefix` and moving the tree both work.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(name ${libraries})
  configure_file(packaging/dotcell.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
  set(pc_requires dotcell)
endforeach()

install(FILES packaging/dotcell.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/dotcell.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME dotcell)
install(FILES packaging/dotcell.service packaging/dotcell-status.service packaging/70-dotcell.rules packaging/config.ini
        DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The dotcell authors")
set(CPACK_PACKAGE_DESCRIPTION "A driver library, an emulator and a command for HD44780, ST7032i and CFA634 modules.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME dotcell-${PROJECT_VERSION})
set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/build" "/[.]git$" "/[.]git/" "/__pycache__" "[.]egg-info" "/node_modules/" "/[.][a-z]+_cache")
include(CPack)
