cmake_minimum_required(VERSION 3.25)
project(imperative CXX)

find_package(modelcc REQUIRED)
add_executable(imperative main.cpp interpreter.cpp)
modelcc_generate(TARGET imperative HEADERS imperative.hpp)
