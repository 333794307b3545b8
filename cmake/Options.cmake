# What can be chosen when the project is configured.

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and the samples" ON)
  option(MODELCC_SAMPLES "Build the samples, even without the tests" OFF)
  option(MODELCC_BENCHMARKS "Build the benchmarks" OFF)
  option(MODELCC_FUZZ "Build the fuzzers, and instrument all code for them; needs Clang" OFF)
  option(MODELCC_SLOW_TESTS "Also run the tests that build the whole product again" OFF)

  get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(NOT multi_config AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

option(MODELCC_WERROR "Treat warnings in ModelCC's own code as errors, as the scripts do" OFF)
option(MODELCC_UNITY "Compile each folder as one unit: a first build is quicker, and a rebuild slower" ON)
set(MODELCC_EXECUTABLE "" CACHE FILEPATH "A modelcc command to run instead of this build's, as when cross-compiling")
set(MODELCC_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

# A project that is given the command builds only the libraries, and needs no LLVM.
set(modelcc_builds_command ON)
if(MODELCC_EXECUTABLE AND NOT (PROJECT_IS_TOP_LEVEL AND (BUILD_TESTING OR MODELCC_BENCHMARKS)))
  set(modelcc_builds_command OFF)
endif()

if(MODELCC_SANITIZE)
  add_compile_options(-fsanitize=${MODELCC_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${MODELCC_SANITIZE})
endif()

if(MODELCC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
