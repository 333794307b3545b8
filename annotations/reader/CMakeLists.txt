find_package(LLVM 19.1 REQUIRED CONFIG)
find_package(Clang REQUIRED CONFIG PATHS ${LLVM_LIBRARY_DIR}/cmake/clang NO_DEFAULT_PATH)

set(ast_sources
  frontend/declarations.cpp
  frontend/initial_value.cpp
  frontend/model_builder.cpp
  frontend/reach.cpp
  frontend/resolver.cpp
  frontend/types.cpp)
modelcc_library(reader
  ${ast_sources}
  arguments.cpp
  attribute_scanner.cpp
  attribute_table.cpp
  diagnostic.cpp
  flags.cpp
  frontend/compiler.cpp
  mapping.cpp
  nearest.cpp
  reader.cpp
  source_text.cpp)

# Clang's headers take far longer to compile than the files that use them, so those files share one translation unit.
set_target_properties(modelcc_reader PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${ast_sources} PROPERTIES UNITY_GROUP ast)

target_include_directories(modelcc_reader SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS} ${CLANG_INCLUDE_DIRS})
target_link_libraries(modelcc_reader PRIVATE clang-cpp LLVM)

set_property(SOURCE frontend/compiler.cpp PROPERTY COMPILE_DEFINITIONS
  MODELCC_CLANG_DRIVER="${LLVM_TOOLS_BINARY_DIR}/clang++"
  MODELCC_CLANG_RESOURCES="${LLVM_LIBRARY_DIR}/clang/${LLVM_VERSION_MAJOR}")

# GCC warns of a null `this` in Clang's lazy pointers once they are inlined.
target_compile_options(modelcc_reader PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-nonnull>)
