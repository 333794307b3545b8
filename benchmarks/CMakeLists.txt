# Nothing here is part of `all`: scripts/benchmark builds modelcc_benchmarks.
set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)

find_package(benchmark REQUIRED)

# Every contender is compiled alike.
add_compile_options($<$<CONFIG:Release>:-O2>)

add_executable(modelcc_benchmarks harness/main.cpp)
modelcc_configure(modelcc_benchmarks)
target_link_libraries(modelcc_benchmarks PRIVATE benchmark::benchmark)

# Contenders register themselves, so they are linked as objects: from an archive, the linker would leave them out.
function(benchmark_contenders name)
  add_library(benchmark_${name} OBJECT ${ARGN})
  modelcc_configure(benchmark_${name})
  target_link_libraries(benchmark_${name} PRIVATE modelcc::annotations)
  target_link_libraries(modelcc_benchmarks PRIVATE benchmark_${name})
endfunction()

foreach(variant plain pooled contextual)
  string(TOUPPER ${variant} flag)
  benchmark_contenders(${variant} models/languages.cpp)
  target_compile_definitions(benchmark_${variant} PRIVATE ${flag})
  modelcc_generate(TARGET benchmark_${variant} HEADERS models/languages.hpp)
endforeach()
benchmark_contenders(shapes models/shapes.cpp)
modelcc_generate(TARGET benchmark_shapes HEADERS models/shapes.hpp)

find_library(LUA_LIBRARY lua5.4 REQUIRED)
benchmark_contenders(lua models/lua.cpp)
modelcc_generate(TARGET benchmark_lua HEADERS ${modelcc_SOURCE_DIR}/samples/lua/lua.hpp)
target_link_libraries(benchmark_lua PRIVATE ${LUA_LIBRARY})

add_subdirectory(peers)

# For clang-tidy, which needs the generated headers and no more.
set(headers "")
foreach(name plain pooled contextual shapes lua)
  get_target_property(sources benchmark_${name} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.modelcc\\.hpp$")
  list(APPEND headers ${sources})
endforeach()
add_custom_target(benchmark_headers DEPENDS ${headers})

file(GENERATE OUTPUT tools.txt CONTENT "$<TARGET_FILE:modelcc_command>
${CMAKE_CXX_COMPILER}
$<JOIN:$<TARGET_PROPERTY:modelcc_runtime,INTERFACE_INCLUDE_DIRECTORIES>,\n>
")
