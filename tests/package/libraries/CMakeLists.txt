# The uses of modelcc_generate that go beyond one program with one header.
cmake_minimum_required(VERSION 3.16)
project(libraries C CXX)
find_package(modelcc 0.1 REQUIRED)

# The model needs an include folder and a definition that it gets only by linking this.
add_library(words INTERFACE)
target_include_directories(words INTERFACE words/include)
target_compile_definitions(words INTERFACE "$<$<COMPILE_LANGUAGE:CXX>:QUESTION=\"?\">")

# A library with two syntaxes, whose user includes the generated headers.
add_library(greeting STATIC)
modelcc_generate(TARGET greeting HEADERS greeting.hpp)
modelcc_generate(TARGET greeting HEADERS greeting.hpp MAPPING spanish.mapping SYNTAX Spanish)
target_link_libraries(greeting PUBLIC words)
target_compile_definitions(greeting PUBLIC "END=\"!\"")

add_executable(library_user library_user.cpp)
target_link_libraries(library_user PRIVATE greeting)

add_executable(server EXCLUDE_FROM_ALL server.cpp)
target_link_libraries(server PRIVATE greeting modelcc::lsp)

# Another language from the same header, by configuration, with the plain signature and a call from another folder.
add_executable(second_target second_target.cpp)
target_link_libraries(second_target words)
target_compile_definitions(second_target PRIVATE "END=$<IF:$<CONFIG:Release>,\".\",QUESTION>")
add_subdirectory(elsewhere)
