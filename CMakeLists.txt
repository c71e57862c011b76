cmake_minimum_required(VERSION 3.25)
project(Ferrule VERSION 0.3.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_AUTOMOC ON)
option(CMAKE_UNITY_BUILD "Compile sources in batches, which more than halves the time of a build" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24 CACHE STRING "Larger batches make a whole build faster, and a small change slower")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/Dependencies.cmake)

option(FERRULE_TESTS "Build the tests and benchmarks" OFF)
option(FERRULE_FUZZ "Build the fuzzers, with Clang's libFuzzer" OFF)
include(cmake/Compiler.cmake)
include(cmake/Targets.cmake)

add_subdirectory(core)
add_subdirectory(devices)
add_subdirectory(ui)
add_subdirectory(app)
include(cmake/Packaging.cmake)

if(FERRULE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
