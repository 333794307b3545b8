modelcc_test(types_test SOURCES types_test.cpp)
modelcc_generate(TARGET types_test HEADERS types.hpp)
