# The installed package. It holds no absolute path of its own, so the prefix can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/modelcc)

get_property(libraries GLOBAL PROPERTY MODELCC_PUBLIC_LIBRARIES)
list(APPEND libraries modelcc_annotations)
install(TARGETS ${libraries} EXPORT modelcc INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
foreach(library IN LISTS libraries)
  get_target_property(folder ${library} SOURCE_DIR)
  install(DIRECTORY ${folder}/include/ TYPE INCLUDE)
endforeach()

if(modelcc_builds_command)
  add_executable(modelcc::modelcc ALIAS modelcc_command)
  # Clang's shared library need not be on the loader's path.
  set_target_properties(modelcc_command PROPERTIES EXPORT_NAME modelcc INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS modelcc_command EXPORT modelcc)
endif()

install(EXPORT modelcc NAMESPACE modelcc:: FILE modelccTargets.cmake DESTINATION ${package_directory})
write_basic_package_version_file(${modelcc_BINARY_DIR}/modelccConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(
  FILES cmake/modelccConfig.cmake cmake/Generate.cmake ${modelcc_BINARY_DIR}/modelccConfigVersion.cmake
  DESTINATION ${package_directory})

# Within a build that holds these sources, find_package(modelcc) succeeds and finds no other copy.
file(TOUCH ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/modelcc-config.cmake)
file(COPY_FILE ${modelcc_BINARY_DIR}/modelccConfigVersion.cmake
  ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/modelcc-config-version.cmake)
