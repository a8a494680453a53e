/* Messages, time, signals and output files: what every part of the tool needs. */
#ifndef TOOL_SUPPORT_H
#define TOOL_SUPPORT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)
#define FOREVER (UINT64_MAX / 8)

enum { STATUS_OK, STATUS_IO, STATUS_USAGE, STATUS_VIOLATIONS };

/* messages.c: one line on stderr, in which nothing that the user gave can be a terminal escape. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);
__attribute__((format(printf, 2, 3), noreturn)) void fail(int status, const char *format, ...);
__attribute__((noreturn)) void fail_without(const char *feature, const char *package);
/* Adds to the text in a buffer, and drops what does not fit. */
__attribute__((format(printf, 3, 4))) void append(char *text, size_t size, const char *format, ...);
/* Counts the messages, so that a picture drawn in place knows when it has been pushed up. */
unsigned messages_said(void);

/* utf8.c */
enum { CUT_SHORT = 0 };
size_t encode_utf8(uint32_t character, char *out);
/* For a first byte over 0x7F: the sequence's length, or CUT_SHORT. The character is 0 if it is a bad one. */
size_t decode_utf8(const uint8_t *bytes, size_t left, uint32_t *character);

/* clock.c */
uint64_t real_ns(void);
/* Returns early when a stop is requested. */
void sleep_until(uint64_t real_time);
/* From here on SIGINT, SIGTERM and SIGHUP request a stop instead of ending the process. */
void catch_stop_signals(void);
bool stop_requested(void);

static inline uint64_t sooner(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

static inline uint64_t later(uint64_t one, uint64_t other) {
    return one > other ? one : other;
}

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
