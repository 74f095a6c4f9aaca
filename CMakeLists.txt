cmake_minimum_required(VERSION 3.18...4.0)
project(proportio LANGUAGES CXX)

option(PROPORTIO_WERROR "Treat warnings as errors" OFF)
option(PROPORTIO_SANITIZE "Build under the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_core PRIVATE native)

if(MSVC)
  target_compile_options(_core PRIVATE /W3 /utf-8)
else()
  # Fused multiply-adds round differently, and would reorder near ties between machines.
  target_compile_options(_core PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off)
endif()

if(PROPORTIO_WERROR)
  set_target_properties(_core PROPERTIES COMPILE_WARNING_AS_ERROR ON)
endif()

if(PROPORTIO_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_core PRIVATE ${sanitizers} -g -fno-omit-frame-pointer)
  target_link_options(_core PRIVATE ${sanitizers})
endif()

install(TARGETS _core LIBRARY DESTINATION proportio)
