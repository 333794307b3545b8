# How the project's own targets are declared.

# A parent project that names no build type still gets a fast parser and a fast command.
add_compile_options("$<$<CONFIG:>:-O2;-DNDEBUG>")
# -O3 takes longer to compile and makes nothing here faster.
add_compile_options($<$<CONFIG:Release>:-O2>)

set(modelcc_warning_flags -Wall -Wextra $<$<BOOL:${MODELCC_WERROR}>:-Werror>)

# Private headers are included by their path from the top folder.
function(modelcc_configure target)
  target_compile_options(${target} PRIVATE ${modelcc_warning_flags})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${modelcc_SOURCE_DIR})
endfunction()

# The standard headers take longer to compile than most files here, so the sources of a folder share them. A program
# still links only the folders that it uses. Generated sources stay apart.
function(modelcc_unite target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "^[a-z].*\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "in_${folder}" group)
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${MODELCC_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# modelcc_library(name sources...) makes modelcc::name. If it has public headers, in ./include, it is installed.
function(modelcc_library name)
  add_library(modelcc_${name} STATIC ${ARGN})
  add_library(modelcc::${name} ALIAS modelcc_${name})
  modelcc_configure(modelcc_${name})
  modelcc_unite(modelcc_${name})
  set_target_properties(modelcc_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  # Position-independent code may then still inline the library's own functions.
  target_compile_options(modelcc_${name} PRIVATE -fno-semantic-interposition)
  if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(modelcc_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
    set_property(GLOBAL APPEND PROPERTY MODELCC_PUBLIC_LIBRARIES modelcc_${name})
  endif()
endfunction()
