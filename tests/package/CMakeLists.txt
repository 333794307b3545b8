# These build other projects against this one. A sanitized runtime would need their flags to match.
if(MODELCC_SANITIZE)
  return()
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter)

function(package_test name)
  add_test(NAME package.${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/package_test.py ${name})
  set_property(TEST package.${name} PROPERTY ENVIRONMENT
    CMAKE_COMMAND=${CMAKE_COMMAND} MODELCC_BUILD=${modelcc_BINARY_DIR} MODELCC_CONFIGURATION=$<CONFIG>)
endfunction()

package_test(Installed)
if(MODELCC_SLOW_TESTS)
  package_test(Fetched)
  set_tests_properties(package.Fetched PROPERTIES TIMEOUT 3600 RUN_SERIAL ON)
endif()
