# The manual's examples become one model header and one program. pages.py says how they are written.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(pages tutorial attributes rules types api command)
list(TRANSFORM pages REPLACE ".+" "${modelcc_SOURCE_DIR}/docs/\\0.md")
file(GLOB readme CONFIGURE_DEPENDS ${modelcc_SOURCE_DIR}/README.md)
list(APPEND pages ${readme})

set(examples ${CMAKE_CURRENT_BINARY_DIR}/examples)
add_custom_command(
  OUTPUT ${examples}.hpp ${examples}.cpp
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/extract.py ${CMAKE_CURRENT_BINARY_DIR} ${pages}
  DEPENDS extract.py pages.py ${pages}
  VERBATIM)

add_executable(docs_examples ${examples}.cpp)
modelcc_configure(docs_examples)
modelcc_generate(TARGET docs_examples HEADERS ${examples}.hpp)
# There are many parsers here, and each reads a few words.
target_compile_options(docs_examples PRIVATE -fno-sanitize=all)

add_test(NAME docs.examples
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/check.py
    $<TARGET_FILE:docs_examples> $<TARGET_FILE:modelcc_command> ${pages})
