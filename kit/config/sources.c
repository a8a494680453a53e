/* Finds the environment variables and config files, and decides which of them gives an option its value. */
#include "config.h"
#include "device.h"

#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void offer(options_t *options, option_t option, const char *value, const char *source) {
    if (value && !options->values[option] && (*value || option == OPTION_GOODBYE)) {
        options->values[option] = value;
        options->sources[option] = source;
    }
}

void read_variable(options_t *options, option_t option, const char *name) {
    offer(options, option, getenv(name), name);
}

/* A system service has no HOME. It gets the file in its user's home folder only if it names a display. */
static void name_user_file(char path[PATH_MAX], const char *display) {
    const char *base = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    const struct passwd *user = !home && display ? getpwuid(getuid()) : NULL;
    if (base && *base)
        append(path, PATH_MAX, "%s/dotcell/config.ini", base);
    else
        append(path, PATH_MAX, "%s/.config/dotcell/config.ini", user ? user->pw_dir : home ? home : "");
}

static void read_files(options_t *options, config_file_t *user, config_file_t *system) {
    const char *display = options->values[OPTION_DISPLAY];
    name_user_file(user->path, display);
    append(system->path, PATH_MAX, "/etc/dotcell.ini");
    read_config_file(user, display, options->problem);
    read_config_file(system, display, options->problem);
    if (display && !user->has_display && !system->has_display && strcasecmp(display, "default") != 0)
        complain(options->problem, "no section [%s] in %s or %s; they have%s%s%s", display, user->path,
                 system->path, user->sections, system->sections,
                 *user->sections || *system->sections ? "" : " none");
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        offer(options, option, user->named[option], user->path);
        offer(options, option, system->named[option], system->path);
        offer(options, option, user->defaults[option], user->path);
        offer(options, option, system->defaults[option], system->path);
    }
}

void complete_options(options_t *options, config_t *config, bool reads_files) {
    read_variable(options, OPTION_SOCKET, "DOTCELL_SOCKET");
    if (reads_files || options->values[OPTION_DISPLAY])
        read_files(options, &config->user, &config->system);
    const char *device = options->values[OPTION_DEVICE];
    if (device && strcmp(device, "none") == 0)
        options->values[OPTION_DEVICE] = NULL;
    else if (device && strcmp(device, DOTCELL_LINUX_HEADER_GPIO) != 0)
        options->device_target = realpath(device, config->device_target);
}

void config_free(config_t *config) {
    for (option_t option = 0; option < OPTION_COUNT; option++) {
        free(config->user.named[option]);
        free(config->user.defaults[option]);
        free(config->system.named[option]);
        free(config->system.defaults[option]);
    }
}
