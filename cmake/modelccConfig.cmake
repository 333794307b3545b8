# What find_package(modelcc) reads. It gives modelcc_generate, the command modelcc::modelcc, and the libraries
# modelcc::runtime, modelcc::annotations, modelcc::lsp, modelcc::lamb and modelcc::fence.

if(CMAKE_VERSION VERSION_LESS 3.25)
  set(modelcc_FOUND FALSE)
  set(modelcc_NOT_FOUND_MESSAGE "ModelCC needs CMake 3.25 or later.")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/modelccTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/Generate.cmake")
