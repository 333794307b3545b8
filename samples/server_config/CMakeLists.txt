cmake_minimum_required(VERSION 3.25)
project(server_config CXX)

find_package(modelcc REQUIRED)
add_executable(server_config main.cpp)
modelcc_generate(TARGET server_config HEADERS server_config.hpp)
