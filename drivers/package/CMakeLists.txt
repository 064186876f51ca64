# What `cmake --install` installs, and the Debian package of the same files.
include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/prescope)
install(TARGETS prescope_library EXPORT prescope INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ../library/prescope.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT prescope NAMESPACE prescope:: FILE prescope-config.cmake
        DESTINATION ${config_folder})
write_basic_package_version_file(prescope-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/prescope-config-version.cmake
        DESTINATION ${config_folder})
# Libraries from outside the system's folders, as on most clusters, are still found afterwards.
set_target_properties(prescope_library PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

if(NOT PRESCOPE_PROGRAM)
  return()
endif()

add_custom_command(OUTPUT prescope.1
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:prescope> -DVERSION=${PROJECT_VERSION}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/man_page.cmake
  DEPENDS prescope man_page.cmake prescope.1.in
  VERBATIM)
add_custom_target(prescope_man_page ALL DEPENDS prescope.1)

set_target_properties(prescope PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS prescope)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/prescope.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/prescope)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/prescope)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/prescope)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT prescope CACHE STRING "The maintainer that the package names")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "parallel batch solver for creative telescoping")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "\
prescope proves or refutes identities between sums, series and integrals, and
finds their minimal recurrences, closed forms, values and telescopers.
This package has the program and the C++ library.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS openmpi-bin)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
