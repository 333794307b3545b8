modelcc_library(derive
  bodies.cpp
  choices.cpp
  compile.cpp
  draft.cpp
  facts.cpp
  fixed_order.cpp
  free_order.cpp
  lists.cpp
  members.cpp
  network.cpp
  symbols.cpp
)
target_link_libraries(modelcc_derive PUBLIC modelcc::analysis modelcc::fence)
