# NAME.transcript holds commands for the sample in samples/NAME, each with what it prints.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB transcripts CONFIGURE_DEPENDS *.transcript)
foreach(transcript IN LISTS transcripts)
  cmake_path(GET transcript STEM sample)
  get_property(program DIRECTORY ${modelcc_SOURCE_DIR}/samples/${sample} PROPERTY BUILDSYSTEM_TARGETS)
  add_test(NAME samples.${sample}
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/replay.py ${transcript} $<TARGET_FILE_DIR:${program}>
    WORKING_DIRECTORY ${modelcc_SOURCE_DIR}/samples/${sample})
endforeach()

# The two real languages, on other people's files, beside the programs that define them.
add_test(NAME samples.lua_corpus
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/lua_corpus.py $<TARGET_FILE:lua-check>)
add_test(NAME samples.dot_corpus
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/dot_corpus.py $<TARGET_FILE:dot-count>)
set_tests_properties(samples.lua_corpus samples.dot_corpus PROPERTIES SKIP_RETURN_CODE 77)
