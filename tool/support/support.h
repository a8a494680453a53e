/* Messages, time, signals and output files: what every part of the tool needs. */
#ifndef TOOL_SUPPORT_H
#define TOOL_SUPPORT_H

#include "base/problem.h"

#include <stdio.h>

enum { STATUS_OK, STATUS_IO, STATUS_USAGE, STATUS_VIOLATIONS, STATUS_MISSED };

/* messages.c: one line on stderr, in which nothing that the user gave can be a terminal escape. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);
__attribute__((format(printf, 2, 3), noreturn)) void fail(int status, const char *format, ...);
__attribute__((noreturn)) void fail_without(const char *feature, const char *package);
/* For a problem_t: the tool ends at the first. */
__attribute__((noreturn)) void fail_with(const problem_t *problem);
/* Counts the messages, so that a picture drawn in place knows when it has been pushed up. */
unsigned messages_said(void);

/* clock.c */
uint64_t real_ns(void);
/* Returns early when a stop is requested. */
void sleep_until(uint64_t real_time);
/* From here on SIGINT, SIGTERM and SIGHUP request a stop instead of ending the process. */
void catch_stop_signals(void);
bool stop_requested(void);

/* output_file.c: a regular file appears whole or not at all. "-" is standard output. Both fail() on error. */
typedef struct output_file {
    FILE *stream;
    const char *name;
    char *target, *temporary;
    struct output_file *next;
} output_file_t;

/* NULL for a NULL name. */
output_file_t *output_open(const char *name);
void output_commit(output_file_t *file);

#endif
