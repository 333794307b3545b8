add_library(modelcc_annotations INTERFACE)
add_library(modelcc::annotations ALIAS modelcc_annotations)
set_target_properties(modelcc_annotations PROPERTIES EXPORT_NAME annotations)
target_compile_features(modelcc_annotations INTERFACE cxx_std_20)
target_include_directories(modelcc_annotations INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

if(modelcc_builds_command)
  add_subdirectory(reader)
endif()
