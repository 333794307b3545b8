set(samples ${modelcc_SOURCE_DIR}/samples)
modelcc_test(errors_test SOURCES limits_test.cpp messages_test.cpp recovery_test.cpp)
target_compile_definitions(errors_test PRIVATE SAMPLES="${samples}" MESSAGES="${CMAKE_CURRENT_SOURCE_DIR}/messages")
modelcc_generate(TARGET errors_test HEADERS models.hpp fragile.hpp ${samples}/imperative/imperative.hpp
  ${samples}/json/json.hpp ${samples}/server_config/server_config.hpp ${samples}/state_machine/state_machine.hpp)
