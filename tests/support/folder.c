#include "support/folder.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/support.h"

void enter_new_folder(void)
{
    char name[] = "files-XXXXXX";
    assert_non_null(mkdtemp(name));
    assert_int_equal(chdir(name), 0);
}

size_t leave_folder(void)
{
    size_t count = 0;
    DIR *folder = opendir(".");
    for (const struct dirent *entry; folder && (entry = readdir(folder)) != NULL;)
        count += unlink(entry->d_name) == 0;
    assert_true(folder && closedir(folder) == 0);
    char *path = realpath(".", NULL);
    assert_true(path && chdir("..") == 0 && rmdir(path) == 0);
    free(path);
    return count;
}

char *read_file(const char *path)
{
    char *text = NULL;
    size_t capacity = 0;
    FILE *file = fopen(path, "r");
    assert_true(file && getdelim(&text, &capacity, '\0', file) > 0);
    assert_true(file && fclose(file) == 0);
    return text;
}
