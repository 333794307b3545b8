find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising the tests' own code takes longer than it saves. The samples and the package's tests try optimised parsers.
add_compile_options($<$<CONFIG:Release>:-O0>)

# modelcc_test(name SOURCES ... LIBRARIES ...) makes one GoogleTest program.
function(modelcc_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  modelcc_configure(${name})
  modelcc_unite(${name})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST)
endfunction()

add_subdirectory(lamb)
add_subdirectory(fence)
add_subdirectory(annotations)
add_subdirectory(modelcc)
add_subdirectory(samples)
add_subdirectory(package)
add_subdirectory(docs)
