/* measure SECONDS MEBIBYTES COMMAND...
 *
 * Runs a command under a hard timeout and a memory cap, and appends its wall-clock seconds and peak
 * KiB to stderr. A child inherits its parent's peak memory, so the parent must be this small. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { EXIT_CANNOT_RUN = 127, EXIT_SIGNALLED = 128 };

int main(int argc, char **argv)
{
    if (argc < 4) {
        fputs("usage: measure SECONDS MEBIBYTES COMMAND...\n", stderr);
        return 2;
    }
    struct timespec start;
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    pid_t child = fork();
    if (child == 0) {
        rlim_t bytes = (rlim_t)strtoul(argv[2], NULL, 10) << 20;
        setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes});
        alarm((unsigned)strtoul(argv[1], NULL, 10));
        execvp(argv[3], argv + 3);
        perror(argv[3]);
        _exit(EXIT_CANNOT_RUN);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        perror("measure");
        return EXIT_CANNOT_RUN;
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    fprintf(stderr, "\n%.6f %ld\n",
            (double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec),
            usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNALLED + WTERMSIG(status);
}
