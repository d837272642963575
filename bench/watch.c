/* Runs a command, and then adds a line to its standard error: wall seconds, CPU seconds and the
 * peak of its resident memory in KiB. The command gets SIGALRM after the given number of seconds.
 *
 * A process inherits the peak of the one that started it. This one is small, and Python is not. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

/* A signal is reported as a shell does it. */
enum { EXIT_SIGNAL = 128 };

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

int main(int count, char **words)
{
    if (count < 3)
        fail("usage: watch SECONDS PROGRAM [ARGUMENT ...]");
    const unsigned limit = (unsigned)ceil(number_of(words[1]));
    const double start = now();
    const pid_t child = fork();
    if (child == 0) {
        alarm(limit);
        execvp(words[2], words + 2);
        perror(words[2]);
        _Exit(EXIT_FAILURE);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || waitpid(child, &status, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage) != 0)
        fail("the program could not be started and waited for");
    fprintf(stderr, "\n%.6f %.6f %ld\n", now() - start,
            seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime), usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNAL + WTERMSIG(status);
}
