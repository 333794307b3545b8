# modelcc_generate(TARGET target HEADERS header... [MAPPING file SYNTAX Tag])
#
# Generates the parser of the model in the headers, compiles it into the target and links modelcc::runtime. The target,
# and whatever links it, can then include STEM.modelcc.hpp, where STEM is the name of the mapping if there is one, else
# that of any of the headers. The headers are read with the target's include folders, definitions and C++ standard, and
# the parser is generated again when any file that they include changes.
#
# Set MODELCC_EXECUTABLE to the path of a modelcc that runs on the build machine when cross-compiling.

# Functions keep the policies under which they were defined, whatever version the calling project asks for.
cmake_policy(PUSH)
cmake_policy(VERSION 3.25)

# The flag for the standard that CMake will choose for the target: the newest asked for, and C++20 at least.
function(_modelcc_standard_flag target result)
  set(standard 20)
  foreach(newer 23 26)
    set(by_property "$<STREQUAL:$<TARGET_PROPERTY:${target},CXX_STANDARD>,${newer}>")
    set(by_feature "$<IN_LIST:cxx_std_${newer},$<TARGET_PROPERTY:${target},COMPILE_FEATURES>>")
    set(standard "$<IF:$<OR:${by_property},${by_feature}>,${newer},${standard}>")
  endforeach()
  set(extensions "$<TARGET_PROPERTY:${target},CXX_EXTENSIONS>")
  set(${result} "-std=$<IF:$<OR:$<STREQUAL:${extensions},>,$<BOOL:${extensions}>>,gnu,c>++${standard}" PARENT_SCOPE)
endfunction()

# The flags that the target's C++ files are compiled with. The command keeps those that bear on what a header means.
function(_modelcc_compiler_flags target result)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
  foreach(configuration IN LISTS CMAKE_CONFIGURATION_TYPES CMAKE_BUILD_TYPE)
    string(TOUPPER "${configuration}" suffix)
    separate_arguments(more NATIVE_COMMAND "${CMAKE_CXX_FLAGS_${suffix}}")
    list(TRANSFORM more REPLACE ">" "$<ANGLE-R>")
    list(APPEND flags "$<$<CONFIG:${configuration}>:${more}>")
  endforeach()
  if(CMAKE_SYSROOT)
    list(APPEND flags "--sysroot=${CMAKE_SYSROOT}")
  endif()
  if(CMAKE_CXX_COMPILER_TARGET)
    list(APPEND flags "--target=${CMAKE_CXX_COMPILER_TARGET}")
  endif()

  set(includes "$<REMOVE_DUPLICATES:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>>")
  set(definitions "$<FILTER:$<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>,INCLUDE,.>")
  _modelcc_standard_flag(${target} standard)
  set(${result}
    "${flags}"
    "$<$<NOT:$<STREQUAL:${includes},>>:-I$<JOIN:${includes},;-I>>"
    "$<$<NOT:$<STREQUAL:${definitions},>>:-D$<JOIN:${definitions},;-D>>"
    "$<TARGET_PROPERTY:${target},COMPILE_OPTIONS>"
    "${standard}"
    PARENT_SCOPE)
endfunction()

function(_modelcc_command result)
  if(MODELCC_EXECUTABLE)
    find_program(command NAMES "${MODELCC_EXECUTABLE}" NO_CACHE NO_CMAKE_FIND_ROOT_PATH)
    if(NOT command)
      message(FATAL_ERROR "modelcc_generate: MODELCC_EXECUTABLE is ${MODELCC_EXECUTABLE}, which is not a program.")
    endif()
    set(${result} "${command}" PARENT_SCOPE)
  elseif(TARGET modelcc::modelcc)
    set(${result} "$<TARGET_FILE:modelcc::modelcc>" PARENT_SCOPE)
  else()
    message(FATAL_ERROR "modelcc_generate: this ModelCC has no command. Set MODELCC_EXECUTABLE to the path of one.")
  endif()
endfunction()

# Each call has a folder of its own, so targets, calls and configurations never write the same file.
function(_modelcc_claim_folder target stem result)
  get_property(stems TARGET ${target} PROPERTY MODELCC_STEMS)
  if(stem IN_LIST stems)
    message(FATAL_ERROR "modelcc_generate: ${target} already has a ${stem}.modelcc.hpp. Rename one of the two files.")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY MODELCC_STEMS "${stem}")

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.modelcc/${stem}")
  get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(multi_config)
    string(APPEND folder "/$<CONFIG>")
  endif()
  set(${result} "${folder}" PARENT_SCOPE)
endfunction()

# A rule's own command line has no language, so it would lose every flag that is under $<COMPILE_LANGUAGE:CXX>.
function(_modelcc_write_script target script command_line)
  string(JOIN "\n" content
    "set(command_line [====[${command_line}]====])"
    [[execute_process(COMMAND ${command_line} RESULT_VARIABLE status)]]
    [[if(NOT status EQUAL 0)]]
    [[  message(FATAL_ERROR "modelcc generate failed: ${status}")]]
    "endif()\n")
  file(GENERATE OUTPUT "${script}" CONTENT "${content}" CONDITION "$<COMPILE_LANGUAGE:CXX>" TARGET ${target})
endfunction()

function(_modelcc_add_to_target target folder outputs)
  target_sources(${target} PRIVATE ${outputs})
  # Two parsers use the same names for their tables.
  foreach(configuration IN LISTS CMAKE_CONFIGURATION_TYPES ITEMS "")
    string(REPLACE "$<CONFIG>" "${configuration}" files "${outputs}")
    set_source_files_properties(${files} TARGET_DIRECTORY ${target} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  # Not target_link_libraries, whose plain and keyword forms cannot be mixed on one target.
  set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES modelcc::runtime)
  set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES modelcc::runtime)

  # A rule is seen only by the targets of the folder that declares it.
  get_target_property(home ${target} BINARY_DIR)
  if(NOT home STREQUAL CMAKE_CURRENT_BINARY_DIR)
    string(MD5 unique "${folder}")
    add_custom_target(${target}_modelcc_${unique} DEPENDS ${outputs})
    add_dependencies(${target} ${target}_modelcc_${unique})
    foreach(configuration IN LISTS CMAKE_CONFIGURATION_TYPES ITEMS "")
      string(REPLACE "$<CONFIG>" "${configuration}" files "${outputs}")
      set_source_files_properties(${files} TARGET_DIRECTORY ${target} PROPERTIES GENERATED ON)
    endforeach()
  endif()
endfunction()

function(modelcc_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "TARGET;MAPPING;SYNTAX" "HEADERS")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES OR NOT DEFINED arg_TARGET OR NOT DEFINED arg_HEADERS)
    message(FATAL_ERROR "Usage: modelcc_generate(TARGET target HEADERS header... [MAPPING file SYNTAX Tag])")
  endif()
  if(NOT TARGET ${arg_TARGET})
    message(FATAL_ERROR "modelcc_generate: ${arg_TARGET} is not a target. Call add_executable or add_library first.")
  endif()
  get_target_property(type ${arg_TARGET} TYPE)
  if(type MATCHES "INTERFACE_LIBRARY|UTILITY")
    message(FATAL_ERROR "modelcc_generate: ${arg_TARGET} compiles nothing. Use an executable or a STATIC library.")
  endif()
  if((DEFINED arg_MAPPING AND NOT DEFINED arg_SYNTAX) OR (DEFINED arg_SYNTAX AND NOT DEFINED arg_MAPPING))
    message(FATAL_ERROR "modelcc_generate: MAPPING and SYNTAX go together.")
  endif()

  set(inputs "")
  set(stems "")
  foreach(file IN LISTS arg_HEADERS arg_MAPPING)
    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    cmake_path(GET file STEM LAST_ONLY stem)
    list(APPEND inputs "${file}")
    list(APPEND stems "${stem}")
  endforeach()
  set(arguments "${inputs}")
  if(DEFINED arg_MAPPING)
    list(INSERT arguments -1 --syntax ${arg_SYNTAX} --mapping)
    list(GET stems -1 stems)
  endif()

  list(GET stems 0 stem)
  _modelcc_claim_folder(${arg_TARGET} "${stem}" folder)
  list(TRANSFORM stems REPLACE "(.+)" "${folder}/\\1.modelcc.hpp" OUTPUT_VARIABLE outputs)
  list(PREPEND outputs "${folder}/${stem}.modelcc.cpp")
  set(depfile "${folder}/${stem}.modelcc.d")
  set(script "${folder}/generate.cmake")

  _modelcc_command(command)
  _modelcc_compiler_flags(${arg_TARGET} flags)
  set(command_line "${command};generate;${arguments};-o;${folder};--depfile;${depfile};--;${flags}")
  _modelcc_write_script(${arg_TARGET} "${script}" "${command_line}")
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -P "${script}"
    DEPENDS "${command}" "${script}" ${inputs}
    DEPFILE "${depfile}"
    COMMENT "Generating the parser ${stem}.modelcc.cpp for ${arg_TARGET}"
    VERBATIM)
  _modelcc_add_to_target(${arg_TARGET} "${folder}" "${outputs}")
endfunction()

cmake_policy(POP)
