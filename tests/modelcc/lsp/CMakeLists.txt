# Each test talks to real server processes: `modelcc lsp`, and this compiled one.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(directory_server directory_server.cpp)
modelcc_configure(directory_server)
modelcc_generate(TARGET directory_server HEADERS directory.hpp)
target_link_libraries(directory_server PRIVATE modelcc::lsp)

add_test(NAME lsp.conversations COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/conversations.py)
add_test(NAME lsp.neovim COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/neovim_test.py)
set_tests_properties(lsp.conversations lsp.neovim PROPERTIES
  ENVIRONMENT "MODELCC=$<TARGET_FILE:modelcc_command>;DIRECTORY_SERVER=$<TARGET_FILE:directory_server>"
  SKIP_RETURN_CODE 77)
