/* A folder for the files of one test program. */
#ifndef TESTS_SUPPORT_FOLDER_H
#define TESTS_SUPPORT_FOLDER_H

#include <stddef.h>

/* Makes a new folder in the working directory, and enters it. */
void enter_new_folder(void);

/* Removes the files of that folder, hidden ones too, and the folder. Returns how many it held. */
size_t leave_folder(void);

/* All of a file, ended with a 0. Free it. */
char *read_file(const char *path);

#endif
