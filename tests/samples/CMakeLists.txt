# NAME.transcript holds commands for the sample in samples/NAME, each with what it prints.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB transcripts CONFIGURE_DEPENDS *.transcript)
foreach(transcript IN LISTS transcripts)
  cmake_path(GET transcript STEM sample)
  add_test(NAME samples.${sample}
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/replay.py ${transcript} $<TARGET_FILE_DIR:${sample}>
    WORKING_DIRECTORY ${modelcc_SOURCE_DIR}/samples/${sample})
endforeach()
