# ICU is used only here, while building. Each table is an object file of its own, so a parser links what it needs.
find_package(ICU REQUIRED COMPONENTS uc)
add_executable(modelcc_write_unicode_tables unicode/write_tables.cpp)
modelcc_configure(modelcc_write_unicode_tables)
target_link_libraries(modelcc_write_unicode_tables PRIVATE ICU::uc)

set(unicode_tables identifier_tables.cpp width_tables.cpp pattern_tables.cpp)
list(TRANSFORM unicode_tables PREPEND ${CMAKE_CURRENT_BINARY_DIR}/)
add_custom_command(
  OUTPUT ${unicode_tables}
  COMMAND modelcc_write_unicode_tables ${unicode_tables}
  DEPENDS modelcc_write_unicode_tables
  COMMENT "Writing the Unicode tables"
  VERBATIM)

modelcc_library(lamb
  ${unicode_tables}
  automaton/compile.cpp
  automaton/dfa.cpp
  automaton/gaps.cpp
  automaton/nfa.cpp
  automaton/outcomes.cpp
  automaton/pack.cpp
  automaton/sources.cpp
  automaton/sprint.cpp
  lexer.cpp
  lexical_graph.cpp
  pattern.cpp
  pattern/character_set.cpp
  pattern/classes.cpp
  pattern/parser.cpp
  scan/longest_matches.cpp
  scan/matches.cpp
  scan/scanner.cpp
  unicode/identifier.cpp
  unicode/width.cpp)
