find_package(Boost 1.74 REQUIRED)

modelcc_library(fence
  compile/automaton.cpp
  compile/minimise.cpp
  compile/refine.cpp
  compile/survey.cpp
  compile/tabulate.cpp
  compile/translate.cpp
  parse/chart.cpp
  parse/detour.cpp
  parse/enforcement.cpp
  parse/forest.cpp
  parse/lookahead.cpp
  parse/ranking.cpp
  parse/readings.cpp
  parse/scout.cpp
  parse/splits.cpp
  parse/tally.cpp
  parse_graph.cpp
  parsed_text.cpp
  parser.cpp
)
target_link_libraries(modelcc_fence PUBLIC modelcc::lamb)
target_include_directories(modelcc_fence SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
