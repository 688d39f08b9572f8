# The program with its catalogue and manual, the library as a CMake package, and a Debian package of both.
include(CMakePackageConfigHelpers)
set(data ${CMAKE_INSTALL_DATADIR})
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sylvester)
set(formulas_folder ${data}/sylvester/formulas)

install(TARGETS sylvester_program)
install(DIRECTORY formulas/ DESTINATION ${formulas_folder})
install(FILES packaging/sylvester.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash DESTINATION ${data}/bash-completion/completions RENAME sylvester)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC OPTIONAL)

install(TARGETS sylvester EXPORT sylvester)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT sylvester NAMESPACE sylvester:: FILE sylvesterTargets.cmake DESTINATION ${package_folder})
configure_package_config_file(cmake/sylvesterConfig.cmake.in sylvesterConfig.cmake
                              INSTALL_DESTINATION ${package_folder} PATH_VARS formulas_folder)
write_basic_package_version_file(sylvesterConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/sylvesterConfig.cmake
              ${PROJECT_BINARY_DIR}/sylvesterConfigVersion.cmake DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The sylvester maintainers")
  set(CPACK_PACKAGE_DESCRIPTION "Derives closed forms for the Frobenius number, the genus and the Sylvester sums
of a family of numerical semigroups, checks or proves conjectures, and writes LaTeX.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libginac-dev, libflint-dev, pkg-config, texlive-latex-recommended")
  include(CPack)
endif()
