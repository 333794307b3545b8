modelcc_test(analysis_test
  SOURCES analysis_test.cpp
  LIBRARIES modelcc::analysis modelcc::reader)
target_compile_definitions(analysis_test PRIVATE
  MODELS_DIRECTORY="${CMAKE_CURRENT_SOURCE_DIR}/models"
  ANNOTATIONS_DIRECTORY="${modelcc_SOURCE_DIR}/annotations/include")
