find_package(LLVM 19.1 REQUIRED CONFIG)
find_package(Clang REQUIRED CONFIG PATHS ${LLVM_LIBRARY_DIR}/cmake/clang NO_DEFAULT_PATH)

add_subdirectory(frontend)

modelcc_library(reader
  arguments.cpp
  attribute_scanner.cpp
  attribute_table.cpp
  diagnostic.cpp
  flags.cpp
  mapping.cpp
  nearest.cpp
  reader.cpp
  source_text.cpp
  $<TARGET_OBJECTS:modelcc_frontend>)
target_include_directories(modelcc_reader SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS} ${CLANG_INCLUDE_DIRS})
target_link_libraries(modelcc_reader PRIVATE clang-cpp LLVM)
