cmake_minimum_required(VERSION 3.25)
project(lexical_ambiguity CXX)

find_package(modelcc REQUIRED)
add_executable(lexical_ambiguity main.cpp)
modelcc_generate(TARGET lexical_ambiguity HEADERS numbers.hpp)
