/* The histograms of a run, and the files that they go to. */
#include <string.h>

#include "run/run.h"

size_t phg_run_histogram_count(const phg_run *run)
{
    size_t count = 0;
    for (size_t i = 0; i < phg_run_setting_count(run); i++)
        count += strcmp(phg_run_setting_key(run, i), "histogram") == 0;
    return count;
}

phg_status phg_run_make_histogram(phg_run *run, size_t index, phg_histogram **histogram)
{
    PHG_REQUIRE(histogram != NULL);
    *histogram = NULL;
    PHG_REQUIRE(run != NULL);
    PHG_TRY(phg_run_need_process(run));
    if (index >= run->settings.histograms.count)
        return PHG_FAIL(PHG_ERROR_ARGUMENT, "the card has %zu histograms, and none with index %zu",
                        run->settings.histograms.count, index);
    const phg_histogram_request *request = &run->settings.histograms.at[index];
    char *observable = NULL;
    PHG_TRY(phg_copy_span(request->observable, &observable));
    const phg_status status = phg_histogram_create(run->process, observable, request->bins,
                                                   request->range[0], request->range[1], histogram);
    free(observable);
    return phg_blame(request->entry, status);
}

/* Writes to each file, and reports every failure. */
static phg_status write_files(const phg_run *run, size_t count,
                              const phg_histogram *const *histograms)
{
    const phg_entry *entry = phg_run_entry(run, "histogram_output");
    phg_span rest = phg_span_of(entry ? entry->value : "");
    char failure[PHG_MESSAGE_SIZE] = "";
    phg_status outcome = PHG_OK;
    for (phg_span word = phg_span_next_word(&rest); word.length; word = phg_span_next_word(&rest)) {
        char *path = NULL;
        PHG_TRY(phg_copy_span(word, &path));
        const phg_status status = phg_histogram_write(count, histograms, path);
        free(path);
        if (status != PHG_OK) {
            phg_append(failure, sizeof failure, "%s%s", *failure ? "; " : "", phg_error_message());
            outcome = status;
        }
    }
    return outcome == PHG_OK ? PHG_OK : phg_blame(entry, PHG_FAIL(outcome, "%s", failure));
}

phg_status phg_run_write_histograms(phg_run *run, size_t count,
                                    const phg_histogram *const *histograms)
{
    PHG_REQUIRE(run != NULL && (count == 0 || histograms != NULL));
    return count ? write_files(run, count, histograms) : PHG_OK;
}
