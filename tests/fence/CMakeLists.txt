find_package(Boost REQUIRED)

modelcc_test(fence_tests
  SOURCES differential_test.cpp parser_test.cpp
  LIBRARIES modelcc::fence Boost::headers)

# The page's C++ blocks make one program, and its text blocks are what that prints.
set(page ${modelcc_SOURCE_DIR}/docs/lamb-and-fence.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
foreach(language cpp text)
  file(READ ${page} rest)
  set(blocks "")
  while(rest MATCHES "```${language}\n(.*)")
    string(FIND "${CMAKE_MATCH_1}" "```" length)
    string(SUBSTRING "${CMAKE_MATCH_1}" 0 ${length} block)
    string(SUBSTRING "${CMAKE_MATCH_1}" ${length} -1 rest)
    string(APPEND blocks "${block}")
  endwhile()
  file(CONFIGURE OUTPUT page.${language} CONTENT "@blocks@" @ONLY)
endforeach()
add_executable(lamb_and_fence_page ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)
target_compile_options(lamb_and_fence_page PRIVATE ${modelcc_warning_flags})
target_link_libraries(lamb_and_fence_page PRIVATE modelcc::fence)
add_test(NAME Fence.PageExamplesPrintWhatThePageSays
  COMMAND sh -c "\"$0\" > page.printed && diff page.text page.printed" $<TARGET_FILE:lamb_and_fence_page>)
