# The command needs this library. A project that is given the command gets it where the JSON library is installed.
if(modelcc_builds_command)
  find_package(nlohmann_json 3.11 REQUIRED)
else()
  find_package(nlohmann_json 3.11 QUIET)
endif()
if(NOT nlohmann_json_FOUND)
  message(STATUS "There is no nlohmann_json 3.11, so modelcc::lsp is left out")
  return()
endif()

modelcc_library(lsp
  document/buffer.cpp
  document/document.cpp
  document/lexemes.cpp
  document/outline.cpp
  document/reading.cpp
  document/unfinished.cpp
  features/completion.cpp
  features/folding.cpp
  features/formatting.cpp
  features/highlighting.cpp
  features/hover.cpp
  features/kinds.cpp
  features/navigation.cpp
  features/rename.cpp
  features/rename_check.cpp
  features/spelling.cpp
  features/symbols.cpp
  protocol/channel.cpp
  protocol/requests.cpp
  protocol/server.cpp
  protocol/surrogates.cpp
)
target_compile_definitions(modelcc_lsp PRIVATE MODELCC_VERSION="${modelcc_VERSION}")
# It is only headers, and none of ours includes it, so the installed package does not need it.
target_link_libraries(modelcc_lsp PUBLIC modelcc::runtime PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
