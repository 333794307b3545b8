# Each header in models/ has its cases in comments, which run_cases.py explains. One program has all their parsers.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB models CONFIGURE_DEPENDS models/*.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${models})

add_executable(cases_driver driver.cpp)
modelcc_configure(cases_driver)
modelcc_generate(TARGET cases_driver HEADERS ${models})
target_include_directories(cases_driver PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

set(roots "")
foreach(model IN LISTS models)
  cmake_path(GET model STEM stem)
  file(STRINGS ${model} lines REGEX "^//> root ")
  list(TRANSFORM lines REPLACE "^//> root (.+)" "ROOT(${stem}::\\1)\n")
  list(APPEND roots ${lines})
  add_test(NAME cases.${stem}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run_cases.py $<TARGET_FILE:cases_driver> ${model})
endforeach()
list(JOIN roots "" roots)
file(CONFIGURE OUTPUT roots.inc CONTENT "${roots}")
