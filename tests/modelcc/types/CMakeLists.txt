modelcc_test(types_test SOURCES types_test.cpp)
modelcc_generate(TARGET types_test HEADERS types.hpp)
# What this tests is that the generated code compiles and is right, not how fast it is.
target_compile_options(types_test PRIVATE -O0)
