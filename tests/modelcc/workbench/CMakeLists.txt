# One process runs all the tests, so that Clang reads each header once.
add_executable(workbench_test workbench_test.cpp)
modelcc_configure(workbench_test)
target_link_libraries(workbench_test PRIVATE modelcc::workbench modelcc::reader GTest::gmock GTest::gtest_main)
target_compile_definitions(workbench_test PRIVATE TOP_DIRECTORY="${modelcc_SOURCE_DIR}")
add_test(NAME workbench COMMAND workbench_test)

set(numbers ${modelcc_SOURCE_DIR}/samples/lexical_ambiguity/numbers.hpp)
add_test(NAME workbench.commands COMMAND sh -c [[
  "$0" check "$1" | grep 'Product: no ambiguity found' &&
  "$0" grammar "$1" | grep 'Price ::= "&" amount:Real "&"' &&
  echo '&5.2& /25.20/' | "$0" graph "$1" - --stage objects | grep 'value. =. 5.2'
]] $<TARGET_FILE:modelcc_command> ${numbers})
