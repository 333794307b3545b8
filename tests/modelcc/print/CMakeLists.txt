find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(samples ${modelcc_SOURCE_DIR}/samples)

modelcc_test(print_test SOURCES print_test.cpp random_trees_test.cpp)
modelcc_generate(TARGET print_test HEADERS models.hpp ${samples}/calculator/calc.hpp
  ${samples}/imperative/imperative.hpp ${samples}/json/json.hpp ${samples}/server_config/server_config.hpp
  ${samples}/state_machine/state_machine.hpp ${samples}/two_syntaxes/turtle.hpp)
modelcc_generate(TARGET print_test HEADERS ${samples}/two_syntaxes/turtle.hpp
  MAPPING ${samples}/two_syntaxes/words.mapping SYNTAX Words)

add_test(NAME print.format_command
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/format_test.py $<TARGET_FILE:modelcc_command>)
