find_package(LLVM 19.1 REQUIRED CONFIG)
include(GNUInstallDirs)

add_executable(modelcc_command
  check.cpp
  format.cpp
  generate.cpp
  grammar.cpp
  graph.cpp
  lsp.cpp
  main.cpp
  model_options.cpp
  parse.cpp
  replace_file.cpp
  text_options.cpp
)
modelcc_configure(modelcc_command)
modelcc_unite(modelcc_command)
set_target_properties(modelcc_command PROPERTIES OUTPUT_NAME modelcc)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR} OUTPUT_VARIABLE include_from_bin)
target_compile_definitions(modelcc_command PRIVATE
  MODELCC_VERSION="${modelcc_VERSION}"
  MODELCC_INCLUDE_FROM_BIN="${include_from_bin}"
  MODELCC_SOURCE_INCLUDE="${modelcc_SOURCE_DIR}/annotations/include")
target_include_directories(modelcc_command SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_link_libraries(modelcc_command PRIVATE modelcc::emit modelcc::lsp modelcc::reader modelcc::workbench LLVM)
