/* Makes one request for memory, a file or a thread fail, and counts what is held. */
#ifndef TESTS_INPUT_SHORTAGE_H
#define TESTS_INPUT_SHORTAGE_H

#include <stdbool.h>

/* From now on, this many requests are granted and the next one fails. */
void fail_request_after(long granted);

/* Grants every request again. Returns whether one has failed. */
bool end_shortage(void);

/* While it is paused every request is granted, and none is counted. */
void pause_shortage(bool pauses);

/* The blocks and the files that were granted, less those that were given back. */
long held_resources(void);

#endif
