/* Files of momenta, as people and programs write them. */
#include "core/memory.h"
#include "input/encodings.h"
#include "support/folder.h"

#define LINE "5 0 0 5  5 0 0 -5  5 1.4 0 4.8  5 -1.4 0 -4.8"
static const double POINT[16] = {5, 0, 0, 5, 5, 0, 0, -5, 5, 1.4, 0, 4.8, 5, -1.4, 0, -4.8};

static phg_status open_points(const char *process_text, const char *path, phg_reader **reader)
{
    phg_model *model = make_model(PHG_WIDTHS_COMPLEX);
    phg_process *process = make_process(model, process_text);
    const phg_status status = phg_reader_create(process, path, reader);
    phg_process_destroy(process);
    phg_model_destroy(model);
    return status;
}

/* The file "a" must hold POINT `expected` times, before it ends in this way. */
static void check_file(size_t expected, phg_status status, const char *words)
{
    phg_reader *reader = NULL;
    assert_ok(open_points("e- e+ > mu- mu+", "a", &reader));
    double momenta[4][16];
    size_t count = 0;
    assert_ok(phg_reader_read(reader, 1, momenta[0], &count));
    assert_int_equal(count, 1);
    assert_fails(phg_reader_read(reader, 3, momenta[1], &count), status, words);
    assert_int_equal(1 + count, expected);
    for (size_t i = 0; i < expected; i++)
        assert_memory_equal(momenta[i], POINT, sizeof POINT);
    assert_int_equal(phg_reader_read(reader, 1, momenta[0], &count), status);
    assert_int_equal(count, 0);
    phg_reader_destroy(reader);
}

TEST(every_encoding_and_line_end_gives_the_same_points)
{
    enter_new_folder();
    for (size_t i = 0; write_variant("a", LINE "# 𝜈\n\n" LINE "\n \n" LINE, i); i++)
        check_file(3, PHG_OK, "");
    assert_int_equal(leave_folder(), 1);
}

TEST(separators_and_the_spelling_of_numbers_do_not_matter)
{
    static const char *const TEXTS[] = {
        "5,0,0,5,5,0,0,-5,5,1.4,0,4.8,5,-1.4,0,-4.8\n,,,\n",
        "\"5\";\"0\";0;5;5;0;0;-5;5;1.4;0;4.8;5;-1.4;0;\"-4.8\";;",
        "[[5., 0., 0., 5.], [5, 0, 0, -5], (5, 1.4, 0, 4.8), {5, -1.4, 0, -4.8}]",
        "\t0.5D+01\t0\u00a00\u2009+5 5 0 0 −5 5 14d−1 0 4.8E0 5 –1.4 0 -4.8 # Z\xfcrich\n\x1a",
    };
    enter_new_folder();
    for (size_t i = 0; i < PHG_COUNT_OF(TEXTS); i++) {
        write_bytes("a", TEXTS[i], strlen(TEXTS[i]));
        check_file(1, PHG_OK, "");
    }
    leave_folder();
}

TEST(a_bad_line_is_named_after_the_points_before_it)
{
    static const char *const CASES[][2] = {
        {"5 0 0 5  5 0 0 -5  5 1,4 0 4,8  5 -1,4 0 -4,8",
         "a:3: '1,4' is not a finite number: write decimals with a point"},
        {"5;0;0;5;5;0;0;-5;5;1,4;0;4,8;5;-1,4;0;-4,8", "a:3: '1,4' is not"},
        {"#DIV/0!,0,0,5", "a:3: '#DIV/0!' is an error of a spreadsheet"},
        {"E px py pz", "a:3: 'E' is not a finite number"},
        {"5 0 0 5", "a:3: 4 numbers, but e- e+ > mu- mu+ needs 16"},
        {"5 0 0 inf", "a:3: 'inf' is not a finite number"},
        {"5 0 0 \x96"
         "5",
         "a:3: the byte 0x96 is not UTF-8"},
        {"5 0 0 5  5 0 0 -5  1.4 0 4.8 5  -1.4 0 -4.8 5", "a:3: leg 3 is off shell"},
        {"5 0 0 5  5 0 0 5  5 1.4 0 4.8  5 -1.4 0 -4.8", "a:3: momentum is not conserved"},
    };
    enter_new_folder();
    for (size_t i = 0; i < PHG_COUNT_OF(CASES); i++) {
        char text[256];
        write_bytes("a", text,
                    phg_format(text, sizeof text, LINE "\n" LINE "\n%s\n" LINE, CASES[i][0]));
        check_file(2, PHG_ERROR_ARGUMENT, CASES[i][1]);
    }
    leave_folder();
}

TEST(an_endless_line_is_refused)
{
    static char text[2 << 20] = LINE "\n";
    memset(text + strlen(LINE "\n"), '1', sizeof text - strlen(LINE "\n"));
    enter_new_folder();
    write_bytes("a", text, sizeof text);
    check_file(1, PHG_ERROR_LIMIT, "a:2: the line is longer than 1048576 bytes");
    leave_folder();
}

TEST(what_cannot_be_read_is_named)
{
    phg_reader *reader = NULL;
    double momenta[12];
    size_t count = 0;
    assert_fails(open_points("z > e- e+", "no/such", &reader), PHG_ERROR_FILE,
                 "no/such: cannot read the momenta");
    assert_fails(open_points("z > j j", NULL, &reader), PHG_ERROR_ARGUMENT, "name a subprocess");
    assert_fails(phg_reader_read(reader, 1, momenta, &count), PHG_ERROR_ARGUMENT, "reader != NULL");
    assert_ok(open_points("z > e- e+", TESTS_DIR, &reader));
    assert_fails(phg_reader_read(reader, 1, momenta, &count), PHG_ERROR_FILE, "cannot read");
    phg_reader_destroy(reader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_and_line_end_gives_the_same_points),
        cmocka_unit_test(separators_and_the_spelling_of_numbers_do_not_matter),
        cmocka_unit_test(a_bad_line_is_named_after_the_points_before_it),
        cmocka_unit_test(an_endless_line_is_refused),
        cmocka_unit_test(what_cannot_be_read_is_named),
    };
    return RUN_IN_TWO_LOCALES(tests);
}
