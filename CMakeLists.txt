cmake_minimum_required(VERSION 3.25)
# LLVM's package files need C.
project(modelcc VERSION 0.1.0 DESCRIPTION "Parsers from annotated C++ classes" LANGUAGES C CXX)

include(cmake/Options.cmake)
include(cmake/Targets.cmake)
include(cmake/Generate.cmake)

add_subdirectory(lamb)
add_subdirectory(fence)
add_subdirectory(annotations)
add_subdirectory(modelcc)

include(cmake/Install.cmake)

if(PROJECT_IS_TOP_LEVEL)
  if(MODELCC_SAMPLES OR BUILD_TESTING)
    add_subdirectory(samples)
  endif()
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(MODELCC_BENCHMARKS)
    add_subdirectory(benchmarks)
  endif()
endif()
