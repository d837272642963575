/* Messages, and the choice of an instruction set. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "core/isa.h"
#include "support/support.h"

static phg_status halve(int even, int *half)
{
    PHG_REQUIRE(even % 2 == 0);
    *half = even / 2;
    return PHG_OK;
}

static phg_status quarter(int number, int *result)
{
    PHG_TRY(halve(number, result));
    return halve(*result, result);
}

TEST(a_broken_precondition_names_the_function_and_stops_its_caller)
{
    int result = 4;
    assert_fails(quarter(7, &result), PHG_ERROR_ARGUMENT, "halve requires even % 2 == 0");
    assert_int_equal(result, 4);
    assert_ok(quarter(12, &result));
    assert_int_equal(result, 3);
}

TEST(a_message_can_quote_the_one_before_it)
{
    phg_set_message("no such %s", "key");
    phg_set_message("line %d: %s", 3, phg_error_message());
    assert_string_equal(phg_error_message(), "line 3: no such key");
}

TEST(an_endless_message_is_cut)
{
    phg_set_message("%*s", 3 * PHG_MESSAGE_SIZE, "x");
    assert_int_equal(strlen(phg_error_message()), PHG_MESSAGE_SIZE - 1);
}

static void *fail_elsewhere(void *started_empty)
{
    *(bool *)started_empty = *phg_error_message() == '\0';
    phg_set_message("theirs");
    return NULL;
}

TEST(each_thread_has_its_own_message)
{
    phg_set_message("ours");
    bool started_empty = false;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, fail_elsewhere, &started_empty), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_true(started_empty);
    assert_string_equal(phg_error_message(), "ours");
}

static phg_status ask_for(const char *wanted, const char **name)
{
    setenv("PHEGAS_SIMD", wanted, 1);
    const phg_status status = phg_simd_name(name);
    unsetenv("PHEGAS_SIMD");
    return status;
}

TEST(kernels_up_to_the_default_can_be_asked_for_and_wider_ones_are_refused)
{
    const char *widest = "";
    assert_ok(ask_for("", &widest));
    const char *const names[] = {"baseline", "avx2", "avx512"};
    bool is_too_wide = false;
    for (size_t i = 0; i < 3; i++) {
        const char *name = "";
        if (is_too_wide) {
            assert_fails(ask_for(names[i], &name), PHG_ERROR_UNSUPPORTED, widest);
        } else {
            assert_ok(ask_for(names[i], &name));
            assert_string_equal(name, names[i]);
        }
        is_too_wide |= strcmp(names[i], widest) == 0;
    }
    assert_true(is_too_wide);
}

TEST(unknown_kernels_are_refused_with_the_choices)
{
    const char *name = NULL;
    assert_fails(ask_for("sse9", &name), PHG_ERROR_ARGUMENT,
                 "'sse9': set it to avx512, avx2 or baseline");
    assert_fails(phg_simd_name(NULL), PHG_ERROR_ARGUMENT, "name != NULL");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_broken_precondition_names_the_function_and_stops_its_caller),
        cmocka_unit_test(a_message_can_quote_the_one_before_it),
        cmocka_unit_test(an_endless_message_is_cut),
        cmocka_unit_test(each_thread_has_its_own_message),
        cmocka_unit_test(kernels_up_to_the_default_can_be_asked_for_and_wider_ones_are_refused),
        cmocka_unit_test(unknown_kernels_are_refused_with_the_choices),
    };
    return RUN_TESTS(tests);
}
