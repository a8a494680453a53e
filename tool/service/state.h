/* The service's saved state, which is the light's setting and the screens that stay after their clients. */
#ifndef TOOL_SERVICE_STATE_H
#define TOOL_SERVICE_STATE_H

#include "service.h"

#include <stdio.h>

/* ---- state_format.c ---- */

enum { STATE_VERSION = 1 };

/* This names a moment by the boot's ID and the time since that boot. Screens do not outlast the boot in which
 * they were saved. */
typedef struct {
    char boot_id[40];
    uint64_t ms_since_boot;
} boot_time_t;

/* Returns whether there is anything to save. */
bool has_state(const service_t *service);
void write_state(FILE *out, const service_t *service, const boot_time_t *now);
/* Gives a service that has no screens yet the state in the file. Returns false, and leaves the service as it
 * was, if the file is damaged or of another version. */
bool read_state(FILE *in, service_t *service, const boot_time_t *now);

/* ---- state_file.c ---- */

typedef struct {
    char path[4096];
    unsigned saves_left;     /* Screens may be saved this many more times without a pause. */
    uint64_t update_due_ns;  /* The screens of clients that are still connected are not saved before this. */
    uint64_t refilled_at_ns; /* `saves_left` last grew then. */
    uint64_t unsaved_since_ns; /* It is FOREVER while nothing has changed. */
    uint64_t rest_until_ns;    /* No save starts before this, so a slow disk leaves time for clients. */
    bool has_failed;           /* A failure is reported once, until a save succeeds again. */
} state_file_t;

/* Names the file after the service's socket, and restores the state if the file has one. */
void state_file_open(state_file_t *file, service_t *service, const char *socket_path);
/* Saves the state if it has changed and the time has come. Returns when to call it again. The allowance of
 * saves refills only if this is also called every few seconds. */
uint64_t state_file_update(state_file_t *file, service_t *service, bool display_is_busy);
/* Saves any change that is still waiting, or removes the file if the state is not to be kept. */
void state_file_close(state_file_t *file, service_t *service, bool keeps_state);

#endif
