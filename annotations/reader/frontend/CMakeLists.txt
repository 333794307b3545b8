set(ast_sources cpp_checks.cpp declarations.cpp initial_value.cpp model_builder.cpp reach.cpp resolver.cpp types.cpp)
add_library(modelcc_frontend OBJECT compiler.cpp ${ast_sources})
modelcc_configure(modelcc_frontend)
target_include_directories(modelcc_frontend SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS} ${CLANG_INCLUDE_DIRS})

# Clang's headers take far longer to compile than the files that use them, so those files share one translation unit.
set_target_properties(modelcc_frontend PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${ast_sources} PROPERTIES UNITY_GROUP ast)

set_property(SOURCE compiler.cpp PROPERTY COMPILE_DEFINITIONS
  MODELCC_CLANG_DRIVER="${LLVM_TOOLS_BINARY_DIR}/clang++"
  MODELCC_CLANG_RESOURCES="${LLVM_LIBRARY_DIR}/clang/${LLVM_VERSION_MAJOR}")

# Under AddressSanitizer, Clang's inline allocators poison memory that its shared library then hands out unawares.
# GCC warns of a null `this` in Clang's lazy pointers once they are inlined.
target_compile_options(modelcc_frontend PRIVATE -fno-sanitize=address $<$<CXX_COMPILER_ID:GNU>:-Wno-nonnull>)
