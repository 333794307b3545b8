# Each target is a libFuzzer program if MODELCC_FUZZ is on. See scripts/fuzz. Otherwise it is here for clang-tidy.
function(modelcc_fuzzer name)
  add_executable(fuzz_${name} ${name}.cpp)
  modelcc_configure(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE ${ARGN})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endfunction()

modelcc_fuzzer(pattern modelcc::lamb)

# The mapping's syntax needs no Clang, unlike the rest of the reader.
modelcc_fuzzer(mapping)
foreach(file attribute_table diagnostic mapping nearest source_text)
  target_sources(fuzz_mapping PRIVATE ${modelcc_SOURCE_DIR}/annotations/reader/${file}.cpp)
endforeach()

set(headers calculator/calc.hpp english/english.hpp imperative/imperative.hpp json/json.hpp
  lexical_ambiguity/numbers.hpp lua/lua.hpp server_config/server_config.hpp state_machine/state_machine.hpp)
list(TRANSFORM headers PREPEND ${modelcc_SOURCE_DIR}/samples/)
modelcc_fuzzer(text)
modelcc_generate(TARGET fuzz_text HEADERS ${headers} mixture.hpp)

get_target_property(generated fuzz_text SOURCES)
list(FILTER generated INCLUDE REGEX "\\.modelcc\\.hpp$")
add_custom_target(fuzz_headers DEPENDS ${generated})
