/* The phegas command: reads the arguments and the card, and hands over to a subcommand. */
#include <errno.h>
#include <signal.h>
#include <string.h>

#include "command.h"

static const char HELP[] =
    "usage: phegas COMMAND CARD [key=value ...] [OPTION ...]\n"
    "\n"
    "Computes tree-level cross sections, decay widths and events in the Standard Model.\n"
    "\n"
    "commands:\n"
    "  run    integrate, and make the histograms and events of the card\n"
    "  info   show parameters, diagrams and channels, without integrating\n"
    "  me     print |M|^2 for each line 'E px py pz E px py pz ...' on standard input\n"
    "  bench  measure the throughput of one thread\n"
    "\n"
    "options:\n"
    "  --json      print one JSON object (run, info, bench)\n"
    "  --diagrams  list the diagrams (info)\n"
    "  --help      print this text\n"
    "  --version   print the release\n"
    "\n"
    "A card has lines of 'key = value', and a key=value argument wins over it:\n"
    "  process   = e- e+ > mu- mu+ a\n"
    "  sqrt_s    = 190\n"
    "  cut       = energy(a) > 5\n"
    "  cut       = abs_cos_theta(a) < 0.95\n"
    "  cut       = angle(a, l) > 10\n"
    "  cut       = mass(l, l) > 10\n"
    "  precision = 1e-3\n"
    "  events    = 10000\n"
    "  output    = events.lhe.gz\n"
    "\n"
    "PHEGAS_SIMD=avx512|avx2|baseline overrides the choice of kernels.\n"
    "Exit status: 0 done, 1 the run failed, 2 bad usage or a bad card.\n";

typedef struct {
    const char *name;
    outcome (*perform)(job *work);
    bool takes_json, takes_diagrams;
} subcommand;

static const subcommand SUBCOMMANDS[] = {
    {"run", command_run, true, false},
    {"info", command_info, true, true},
    {"me", command_me, false, false},
    {"bench", command_bench, true, false},
};

static const subcommand *find_subcommand(const char *name)
{
    for (size_t i = 0; i < sizeof SUBCOMMANDS / sizeof *SUBCOMMANDS; i++)
        if (strcmp(name, SUBCOMMANDS[i].name) == 0)
            return &SUBCOMMANDS[i];
    return NULL;
}

static bool has_word(char **words, const char *word)
{
    for (; *words; words++)
        if (strcmp(*words, word) == 0)
            return true;
    return false;
}

static outcome read_option(job *work, const subcommand *chosen, const char *word)
{
    if (chosen->takes_json && strcmp(word, "--json") == 0)
        work->wants_json = true;
    else if (chosen->takes_diagrams && strcmp(word, "--diagrams") == 0)
        work->wants_diagrams = true;
    else
        return complain(BAD_INPUT, "%s has no option '%s'; %s", chosen->name, word,
                        strchr(word, '=') ? "write key=value without dashes" : "see phegas --help");
    return DONE;
}

/* The first word that is no option is the card, and the others are overrides. */
static outcome read_arguments(job *work, const subcommand *chosen, char **words)
{
    bool has_card = false;
    for (; *words; words++) {
        if (**words == '-') {
            STEP(read_option(work, chosen, *words));
        } else if (!has_card) {
            SET_UP(phg_run_read_file(work->card, *words));
            has_card = true;
        } else if (strchr(*words, '=')) {
            SET_UP(phg_run_override(work->card, *words));
        } else {
            return complain(BAD_INPUT,
                            "expected key=value after the card, not '%s'; put quotes around a "
                            "setting that has blanks, brackets, '<' or '>'",
                            *words);
        }
    }
    return has_card ? DONE
                    : complain(BAD_INPUT, "%s needs a card; see phegas --help", chosen->name);
}

static outcome dispatch(job *work, char **words)
{
    if (strcmp(*words, "help") == 0 || has_word(words, "--help") || has_word(words, "-h")) {
        fputs(HELP, stdout);
        return DONE;
    }
    if (has_word(words, "--version")) {
        printf("phegas %s\n", phg_version());
        return DONE;
    }
    const subcommand *chosen = find_subcommand(*words);
    if (!chosen)
        return complain(BAD_INPUT, "unknown command '%s'; the commands are run, info, me and bench",
                        *words);
    SET_UP(phg_simd_name(&work->simd));
    SET_UP(phg_run_create(&work->card));
    SET_UP(phg_run_set_warning(work->card, print_warning, NULL));
    STEP(read_arguments(work, chosen, words + 1));
    SET_UP(phg_run_make_process(work->card, &work->process));
    return chosen->perform(work);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs(HELP, stderr);
        return BAD_INPUT;
    }
    /* A limit on the size of files is then an error like a full disk, and leaves nothing behind. */
    signal(SIGXFSZ, SIG_IGN);
    job work = {.start = clock_seconds()};
    outcome result = dispatch(&work, argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout))
        result = complain(RUN_FAILED, "cannot write to standard output: %s", strerror(errno));
    free_job(&work);
    return (int)result;
}
