#ifndef TESTS_CORE_VECTOR_KERNEL_H
#define TESTS_CORE_VECTOR_KERNEL_H

#include "core/isa.h"

/* Runs the tests of one instruction set, and returns how many failed. */
typedef int vector_tests_kernel(void);
PHG_DECLARE_KERNEL(vector_tests_kernel, run_vector_tests);

#endif
