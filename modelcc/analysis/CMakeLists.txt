find_package(Boost 1.74 CONFIG REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)

modelcc_library(analysis
  analyse.cpp
  graph.cpp
  hierarchy.cpp
  members.cpp
  precedence.cpp
  reach.cpp
  text.cpp
  warnings.cpp
  check/arguments.cpp
  check/classes.cpp
  check/member_attributes.cpp
  check/member_types.cpp
  check/positions.cpp
  check/termination.cpp
  tables/absent_json.cpp
  tables/classes.cpp
  tables/leaves.cpp
  tables/shapes.cpp
  tables/tables.cpp
  tables/tokens.cpp
  warn/hidden_tokens.cpp
  warn/idle_attributes.cpp
  warn/unread.cpp)
target_include_directories(modelcc_analysis PUBLIC $<BUILD_INTERFACE:${modelcc_SOURCE_DIR}/modelcc/runtime/include>)
target_link_libraries(modelcc_analysis PUBLIC modelcc::lamb PRIVATE Boost::headers ICU::uc)
