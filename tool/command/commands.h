/* Each subcommand returns the exit status. */
#ifndef TOOL_COMMAND_COMMANDS_H
#define TOOL_COMMAND_COMMANDS_H

#include "options/options.h"

int command_show(const options_t *options);
int command_follow(const options_t *options);
int command_status(const options_t *options);
int command_serve(const options_t *options);
int command_light(const options_t *options);
int command_replay(const options_t *options);
int command_run(const options_t *options);
int command_sim(const options_t *options);
int command_detect(const options_t *options);
int command_modules(const options_t *options);
int command_rom(const options_t *options);

#endif
