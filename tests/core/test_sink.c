/* A file is there completely, or not at all. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/sink.h"
#include "support/folder.h"
#include "support/support.h"

static phg_status write_lines(const char *path, const char *word, int lines)
{
    phg_sink sink;
    PHG_TRY(phg_sink_open(path, &sink));
    for (int line = 0; line < lines; line++)
        phg_sink_print(&sink, "%s\n", word);
    return phg_sink_commit(&sink);
}

static void check_file(const char *path, const char *expected)
{
    char *text = read_file(path);
    assert_string_equal(text, expected);
    free(text);
}

TEST(a_file_takes_its_name_when_it_is_committed)
{
    enter_new_folder();
    phg_sink kept;
    phg_sink dropped;
    assert_ok(phg_sink_open("a", &kept));
    assert_ok(phg_sink_open("./a", &dropped));
    phg_sink_print(&kept, "%g", 1.5);
    phg_sink_write(&dropped, "other", 5);
    assert_int_not_equal(access("a", F_OK), 0);
    assert_ok(phg_sink_commit(&kept));
    phg_sink_discard(&dropped);
    check_file("a", "1.5");
    assert_int_equal(leave_folder(), 1);
}

/* The limit on the size of files stands in for a full disk. A short text meets it only when the
 * file is flushed, and a long one while it is written. */
TEST(a_full_disk_is_an_error_that_leaves_the_earlier_file)
{
    enter_new_folder();
    assert_ok(write_lines("a", "earlier", 1));
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    for (int lines = 10; lines <= 100000; lines *= 100) {
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){20, usual.rlim_max}), 0);
        const phg_status status = write_lines("a", "later", lines);
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
        assert_fails(status, PHG_ERROR_FILE, "free some space");
        check_file("a", "earlier\n");
    }
    assert_int_equal(leave_folder(), 1);
}

TEST(links_and_permissions_are_as_if_the_file_were_written_in_place)
{
    enter_new_folder();
    struct stat found;
    umask(027);
    assert_ok(write_lines("a", "earlier", 1));
    assert_int_equal(stat("a", &found), 0);
    assert_int_equal(found.st_mode & 0777, 0640);
    assert_true(chmod("a", 0604) == 0 && symlink("a", "link") == 0);
    assert_ok(write_lines("link", "later", 1));
    check_file("a", "later\n");
    assert_int_equal(stat("a", &found), 0);
    assert_int_equal(found.st_mode & 0777, 0604);
    assert_int_equal(leave_folder(), 2);
}

TEST(what_cannot_be_written_is_refused_with_the_reason)
{
    enter_new_folder();
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_fails(write_lines("pipe", "", 1), PHG_ERROR_FILE, "a pipe");
    assert_fails(write_lines(".", "", 1), PHG_ERROR_FILE, "a folder");
    assert_fails(write_lines("missing/a", "", 1), PHG_ERROR_FILE, "make its folder first");
    char too_long[PHG_SINK_LINE + 1] = "";
    memset(too_long, 'x', PHG_SINK_LINE);
    assert_fails(write_lines("a", too_long, 1), PHG_ERROR_FILE, "cannot write \"a\"");
    assert_int_equal(leave_folder(), 1);
}

TEST(a_buffer_keeps_what_fits_and_counts_everything)
{
    const char whole[] = "0.1 0.30000000000000004";
    for (size_t size = 0; size <= sizeof whole; size++) {
        char buffer[sizeof whole + 1];
        memset(buffer, '#', sizeof buffer);
        phg_sink sink = phg_sink_of_buffer(buffer, size);
        phg_sink_print_exactly(&sink, 0.1);
        phg_sink_print(&sink, " ");
        phg_sink_print_exactly(&sink, 0.1 + 0.2);
        assert_int_equal(sink.length, strlen(whole));
        assert_int_equal(buffer[size], '#');
        if (size > 0)
            assert_true(memcmp(buffer, whole, size - 1) == 0 && buffer[size - 1] == '\0');
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_takes_its_name_when_it_is_committed),
        cmocka_unit_test(a_full_disk_is_an_error_that_leaves_the_earlier_file),
        cmocka_unit_test(links_and_permissions_are_as_if_the_file_were_written_in_place),
        cmocka_unit_test(what_cannot_be_written_is_refused_with_the_reason),
        cmocka_unit_test(a_buffer_keeps_what_fits_and_counts_everything),
    };
    return RUN_TESTS(tests);
}
