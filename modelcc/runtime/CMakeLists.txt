modelcc_library(runtime
  text/encodings.cpp
  text/error.cpp
  text/excerpt.cpp
  text/file.cpp
  text/nearest.cpp
  text/numbers.cpp
  text/options.cpp
  text/pool.cpp
  text/scan.cpp
  text/source.cpp
  text/strings.cpp
  text/wording.cpp
)
target_link_libraries(modelcc_runtime PUBLIC modelcc::annotations modelcc::lamb)
