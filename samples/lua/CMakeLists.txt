cmake_minimum_required(VERSION 3.25)
project(lua CXX)

find_package(modelcc REQUIRED)
add_executable(lua-check main.cpp)
modelcc_generate(TARGET lua-check HEADERS lua.hpp)
