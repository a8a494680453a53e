/* Gathers the options from the config files, the environment and the command line. */
#ifndef TOOL_OPTIONS_OPTIONS_H
#define TOOL_OPTIONS_OPTIONS_H

#include "settings/options.h"
#include "support/support.h"

typedef struct {
    const char *name;
    unsigned bit;
    const char *arguments, *summary, *example;
    int (*run)(const options_t *options);
} command_t;

void read_options(const command_t *command, int argc, char **argv, options_t *options);
void print_command_help(const command_t *command);

#endif
