/* Spans, numbers and spelling, in the "C" locale and in one with a decimal comma. */
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "core/memory.h"
#include "core/text.h"
#include "support/support.h"

static void assert_span(phg_span span, const char *expected)
{
    assert_int_equal(span.length, strlen(expected));
    assert_memory_equal(span.start, expected, span.length);
}

TEST(formatting_truncates_and_returns_the_length_written)
{
    char buffer[8];
    assert_int_equal(phg_format(buffer, sizeof buffer, "%d.%s", 12, "ab"), 5);
    assert_string_equal(buffer, "12.ab");
    assert_int_equal(phg_format(buffer, sizeof buffer, "%s", "0123456789"), 7);
    assert_string_equal(buffer, "0123456");
}

TEST(appending_stops_at_the_end_of_the_buffer)
{
    char buffer[8] = "";
    phg_append(buffer, sizeof buffer, "%d", 123);
    phg_append(buffer, sizeof buffer, "%s", "abcdef");
    phg_append(buffer, sizeof buffer, "%s", "more");
    assert_string_equal(buffer, "123abcd");
}

TEST(trimming_removes_every_kind_of_blank_from_both_ends)
{
    assert_span(phg_span_trim(phg_span_of(" \t\v a b\f\r\n")), "a b");
    assert_span(phg_span_trim(phg_span_of(" \t ")), "");
    assert_span(phg_span_trim(phg_span_of("")), "");
}

TEST(words_come_one_by_one_and_then_empty)
{
    phg_span rest = phg_span_of("  e-\te+   >\r\n");
    const char *const words[] = {"e-", "e+", ">", "", ""};
    for (size_t i = 0; i < PHG_COUNT_OF(words); i++)
        assert_span(phg_span_next_word(&rest), words[i]);
}

TEST(a_span_splits_at_its_first_separator_only)
{
    phg_span before;
    phg_span after;
    assert_true(phg_span_split(phg_span_of(" a = b = c "), '=', &before, &after));
    assert_span(before, "a");
    assert_span(after, "b = c");
    assert_true(phg_span_split(phg_span_of("="), '=', &before, &after));
    assert_int_equal(before.length + after.length, 0);
    assert_false(phg_span_split((phg_span){"ab=c", 2}, '=', &before, &after));
}

TEST(words_compare_whole_and_in_any_letter_case)
{
    assert_true(phg_span_is(phg_span_of("Mu-"), "mU-"));
    assert_true(phg_span_is((phg_span){"mu-", 2}, "mu"));
    assert_false(phg_span_is(phg_span_of("mu"), "mu-"));
    assert_false(phg_span_is(phg_span_of("mu-"), "mu"));
    /* These two differ in the same bit as 'A' and 'a'. */
    assert_false(phg_span_is(phg_span_of("u^"), "u~"));
}

TEST(decimal_numbers_are_read_exactly)
{
    const struct {
        const char *text;
        double value;
    } cases[] = {{"0", 0},     {"-13", -13}, {"+.5", 0.5},      {"7.", 7},
                 {"2e6", 2e6}, {"010", 10},  {"1.5E-3", 1.5e-3}};
    double value = 0;
    for (size_t i = 0; i < PHG_COUNT_OF(cases); i++) {
        assert_true(phg_span_number(phg_span_of(cases[i].text), &value));
        assert_near(value, cases[i].value, 0);
    }
    assert_true(phg_span_number((phg_span){"1234", 2}, &value));
    assert_near(value, 12, 0);
}

TEST(anything_but_a_finite_decimal_number_is_refused)
{
    char endless[1000] = "";
    memset(endless, '1', sizeof endless - 1);
    const char *const texts[] = {"",    "-",   ".",   "e",     "1e",   "1,5", "1 2",  "1.2.3",
                                 "--1", "nan", "inf", "1e999", "0x10", "5x",  endless};
    double value = 0;
    for (size_t i = 0; i < PHG_COUNT_OF(texts); i++)
        assert_false(phg_span_number(phg_span_of(texts[i]), &value));
    assert_false(phg_span_number((phg_span){"1\0002", 3}, &value));
}

static const char *nearest_to(const char *typed)
{
    const char *const known[] = {"seed", "points", "process", "precision", "max_qed", "max_qcd"};
    phg_spelling spelling = {.typed = phg_span_of(typed)};
    for (size_t i = 0; i < PHG_COUNT_OF(known); i++)
        phg_spelling_offer(&spelling, known[i]);
    return spelling.best ? spelling.best : "nothing";
}

TEST(a_slip_of_the_finger_finds_the_word_that_was_meant)
{
    assert_string_equal(nearest_to("proces"), "process");
    assert_string_equal(nearest_to("pointss"), "points");
    assert_string_equal(nearest_to("PRESISION"), "precision");
    assert_string_equal(nearest_to("maxqcd"), "max_qcd");
    /* Two swaps, which would be three edits without them. */
    assert_string_equal(nearest_to("esde"), "seed");
}

TEST(another_word_gets_no_suggestion)
{
    char endless[1000] = "";
    memset(endless, 'e', sizeof endless - 1);
    assert_string_equal(nearest_to("luminosity"), "nothing");
    assert_string_equal(nearest_to(""), "nothing");
    assert_string_equal(nearest_to(endless), "nothing");
}

TEST(a_decimal_comma_changes_nothing_and_stays_in_force)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8"))
        skip();
    char ours[16];
    phg_format(ours, sizeof ours, "%.2f", 1.25);
    double value = 0;
    const bool reads_comma = phg_span_number(phg_span_of("2,5"), &value);
    const bool reads_point = phg_span_number(phg_span_of("2.5"), &value);
    char hosts[16];
    snprintf(hosts, sizeof hosts, "%.2f", 1.25);
    setlocale(LC_ALL, "C");

    assert_string_equal(ours, "1.25");
    assert_string_equal(hosts, "1,25");
    assert_false(reads_comma);
    assert_true(reads_point);
    assert_near(value, 2.5, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formatting_truncates_and_returns_the_length_written),
        cmocka_unit_test(appending_stops_at_the_end_of_the_buffer),
        cmocka_unit_test(trimming_removes_every_kind_of_blank_from_both_ends),
        cmocka_unit_test(words_come_one_by_one_and_then_empty),
        cmocka_unit_test(a_span_splits_at_its_first_separator_only),
        cmocka_unit_test(words_compare_whole_and_in_any_letter_case),
        cmocka_unit_test(decimal_numbers_are_read_exactly),
        cmocka_unit_test(anything_but_a_finite_decimal_number_is_refused),
        cmocka_unit_test(a_slip_of_the_finger_finds_the_word_that_was_meant),
        cmocka_unit_test(another_word_gets_no_suggestion),
        cmocka_unit_test(a_decimal_comma_changes_nothing_and_stays_in_force),
    };
    return RUN_TESTS(tests);
}
