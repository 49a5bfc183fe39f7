/* Ctrl-C ends the process at once, until there is a solve whose answer is worth printing. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include <mft.h>
#include <stdbool.h>

/* Also turns a closed pipe and a file size limit into write errors. */
void signals_install(void);

/* From now on Ctrl-C sets the returned flag. Only one that comes a second later ends the process.
 */
const mft_cancel_t *signals_defer(void);
bool signals_interrupted(void);

/* Names the unfinished file to remove if the process ends early, or NULL. */
void signals_remove_on_exit(const char *path);

double monotonic_seconds(void);

/* Ends the process by SIGINT if Ctrl-C was typed, since only that stops a shell's loop. */
void signals_pass_on(void);

#endif
