modelcc_library(emit
  actions.cpp
  context.cpp
  emit.cpp
  format.cpp
  reflection.cpp
  sprint.cpp
  tables.cpp
  values.cpp
)
target_link_libraries(modelcc_emit PUBLIC modelcc::derive modelcc::runtime)
