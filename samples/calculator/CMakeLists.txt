cmake_minimum_required(VERSION 3.25)
project(calculator CXX)

find_package(modelcc REQUIRED)
add_executable(calculator main.cpp)
modelcc_generate(TARGET calculator HEADERS calc.hpp)
