/* The options that come from the environment and from the config files. It needs POSIX. */
#ifndef KIT_CONFIG_CONFIG_H
#define KIT_CONFIG_CONFIG_H

#include "settings/options.h"

#include <linux/limits.h>

typedef struct {
    char path[PATH_MAX];
    char *named[OPTION_COUNT];    /* These are from the display's section. */
    char *defaults[OPTION_COUNT]; /* These are from [default]. */
    char sections[256];           /* This lists the file's sections, for an error. */
    bool has_display;
} config_file_t;

/* This holds the text that completed options point to. It starts as zeros. */
typedef struct {
    config_file_t user, system;
    char device_target[PATH_MAX];
} config_t;

/* file.c: reads the file at `file->path`, which may be missing. `display` names a section, or is NULL. */
void read_config_file(config_file_t *file, const char *display, problem_t *problem);

/* sources.c: gives an option that has no value yet that of an environment variable. */
void read_variable(options_t *options, option_t option, const char *name);
/* Fills in missing options from DOTCELL_SOCKET, and then from the config files if `reads_files` is set or the
 * options name a display. Then it drops a device called "none", and follows the links of any other. */
void complete_options(options_t *options, config_t *config, bool reads_files);
/* Frees the values that were read from the files. */
void config_free(config_t *config);

#endif
