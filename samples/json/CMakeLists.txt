cmake_minimum_required(VERSION 3.25)
project(json CXX)

find_package(modelcc REQUIRED)
add_executable(json main.cpp)
modelcc_generate(TARGET json HEADERS json.hpp)
