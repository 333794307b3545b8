modelcc_test(annotations_test
  SOURCES reader_test.cpp text_test.cpp
  LIBRARIES modelcc::annotations modelcc::reader)
target_compile_definitions(annotations_test PRIVATE
  ANNOTATIONS_DIRECTORY="${modelcc_SOURCE_DIR}/annotations/include"
  MODELS_DIRECTORY="${CMAKE_CURRENT_SOURCE_DIR}/models")
