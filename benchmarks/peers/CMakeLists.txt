find_package(BISON REQUIRED)
find_package(Boost CONFIG REQUIRED)
find_package(FLEX REQUIRED)
find_package(pegtl REQUIRED)
find_program(RE2C_EXECUTABLE re2c REQUIRED)

benchmark_contenders(peers
  calc_allocations.cpp
  calc_hand.cpp
  calc_pegtl.cpp
  calc_x3.cpp
  json_hand.cpp
  json_pegtl.cpp
  json_x3.cpp)
target_link_libraries(benchmark_peers PRIVATE Boost::headers taocpp::pegtl)

# One Bison parser for each language, compiled once with each scanner.
foreach(language json calc)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/${language})
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${language})
  add_custom_command(
    OUTPUT ${output}.tab.cc ${output}.flex.inc ${output}.re2c.inc
    COMMAND ${BISON_EXECUTABLE} -o ${output}.tab.cc ${source}.y
    COMMAND ${FLEX_EXECUTABLE} -Cf -o ${output}.flex.inc ${source}.l
    COMMAND ${RE2C_EXECUTABLE} -b -o ${output}.re2c.inc ${source}.re
    DEPENDS ${source}.y ${source}.l ${source}.re
    VERBATIM)
  add_custom_target(benchmark_${language}_sources DEPENDS ${output}.tab.cc)
  foreach(scanner flex re2c)
    set(name ${language}_${scanner})
    benchmark_contenders(${name} ${output}.tab.cc)
    add_dependencies(benchmark_${name} benchmark_${language}_sources)
    target_compile_options(benchmark_${name} PRIVATE -w)
    target_compile_definitions(benchmark_${name} PRIVATE
      NAME_OF_PEER="${language}/${scanner}_bison" SCANNER="${language}.${scanner}.inc" yyparse=parse_${name})
  endforeach()
endforeach()
