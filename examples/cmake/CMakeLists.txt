# Builds examples against an installed libphegas:
#
#     cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(phegas_examples C)

find_package(phegas 1.0 CONFIG REQUIRED)
add_executable(own_matrix_element ../c/own_matrix_element.c)
target_link_libraries(own_matrix_element PRIVATE phegas::phegas m)

find_package(phegas 1.0 CONFIG REQUIRED COMPONENTS static)
add_executable(own_matrix_element_static ../c/own_matrix_element.c)
target_link_libraries(own_matrix_element_static PRIVATE phegas::static m)

enable_language(CXX)
add_executable(lambda ../cpp/lambda.cpp)
target_compile_features(lambda PRIVATE cxx_std_17)
target_link_libraries(lambda PRIVATE phegas::phegas)

find_package(phegas 1.0 CONFIG OPTIONAL_COMPONENTS fortran mpi)
if(phegas_fortran_FOUND)
  enable_language(Fortran)
  add_executable(integrate_smatrix ../fortran/integrate_smatrix.f90 ../fortran/smatrix.f)
  target_link_libraries(integrate_smatrix PRIVATE phegas::fortran)
endif()
if(phegas_mpi_FOUND)
  add_executable(mpi_run ../c/mpi_run.c)
  target_link_libraries(mpi_run PRIVATE phegas::mpi)
endif()
