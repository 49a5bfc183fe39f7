/* Ctrl-C ends the process at once, until there is a solve whose answer is worth printing. In a
 * browser platforms/signals.c takes the place of signals.c. */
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

/* A solve that shows its progress calls this now and then, for a host that cannot interrupt it. */
void signals_listen(void);

/* Ends the process by SIGINT if Ctrl-C was typed, since only that stops a shell's loop. Else it
 * returns the status for main. */
int signals_pass_on(int status);

#endif
