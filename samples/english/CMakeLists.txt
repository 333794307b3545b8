cmake_minimum_required(VERSION 3.25)
project(english CXX)

find_package(modelcc REQUIRED)
add_executable(english main.cpp)
modelcc_generate(TARGET english HEADERS english.hpp)
