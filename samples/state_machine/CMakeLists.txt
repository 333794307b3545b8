cmake_minimum_required(VERSION 3.25)
project(state_machine CXX)

find_package(modelcc REQUIRED)
add_executable(state_machine main.cpp)
modelcc_generate(TARGET state_machine HEADERS state_machine.hpp)
