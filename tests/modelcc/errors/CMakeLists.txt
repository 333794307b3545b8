set(samples ${modelcc_SOURCE_DIR}/samples)
modelcc_test(errors_test SOURCES limits_test.cpp messages_test.cpp recovery_test.cpp)
target_link_options(errors_test PRIVATE LINKER:--wrap=posix_memalign,--wrap=realloc)
target_compile_definitions(errors_test PRIVATE SAMPLES="${samples}" MESSAGES="${CMAKE_CURRENT_SOURCE_DIR}/messages")
modelcc_generate(TARGET errors_test HEADERS models.hpp fragile.hpp ${samples}/imperative/imperative.hpp
  ${samples}/json/json.hpp ${samples}/server_config/server_config.hpp ${samples}/state_machine/state_machine.hpp)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME errors.command COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/command_test.py
  $<IF:$<BOOL:${MODELCC_EXECUTABLE}>,${MODELCC_EXECUTABLE},$<TARGET_FILE:modelcc_command>>)
