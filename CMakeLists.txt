cmake_minimum_required(VERSION 3.25)
project(modelcc VERSION 0.1.0 LANGUAGES C CXX)

include(cmake/Targets.cmake)

add_subdirectory(lamb)
add_subdirectory(fence)
add_subdirectory(annotations)
add_subdirectory(modelcc)

if(PROJECT_IS_TOP_LEVEL)
  include(CTest)
  if(BUILD_TESTING)
    add_subdirectory(tests)
  endif()
endif()
