cmake_minimum_required(VERSION 3.25)
project(two_syntaxes CXX)

find_package(modelcc REQUIRED)
add_executable(two_syntaxes main.cpp)
modelcc_generate(TARGET two_syntaxes HEADERS turtle.hpp)
modelcc_generate(TARGET two_syntaxes HEADERS turtle.hpp MAPPING words.mapping SYNTAX Words)
