find_package(Boost 1.74 CONFIG REQUIRED)

modelcc_library(workbench
  drawing.cpp
  names.cpp
  check/atlas.cpp
  check/check.cpp
  check/conflicts.cpp
  check/finding.cpp
  check/lexemes.cpp
  check/report.cpp
  check/search.cpp
  check/trial.cpp
  grammar/body.cpp
  grammar/class_diagram.cpp
  grammar/constraints.cpp
  grammar/ebnf.cpp
  grammar/page.cpp
  grammar/phrase.cpp
  grammar/railroad.cpp
  grammar/rules.cpp
  graph/forest.cpp
  graph/graph.cpp
  graph/implicit.cpp
  graph/objects.cpp
  graph/tokens.cpp
)
target_link_libraries(modelcc_workbench PUBLIC modelcc::derive modelcc::runtime PRIVATE Boost::headers)
