# How the project's own targets are declared.

# Private headers are included by their path from the top folder.
function(modelcc_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Werror)
  target_include_directories(${target} PRIVATE ${modelcc_SOURCE_DIR})
endfunction()

# modelcc_library(name sources...) makes modelcc::name. Its public headers, if any, are in ./include.
function(modelcc_library name)
  add_library(modelcc_${name} STATIC ${ARGN})
  add_library(modelcc::${name} ALIAS modelcc_${name})
  modelcc_configure(modelcc_${name})
  set_target_properties(modelcc_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(modelcc_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  endif()
endfunction()
