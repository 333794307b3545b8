cmake_minimum_required(VERSION 3.25)
project(dot CXX)

find_package(modelcc REQUIRED)
add_executable(dot-count main.cpp census.cpp)
modelcc_generate(TARGET dot-count HEADERS dot.hpp)
