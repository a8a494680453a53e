/* A sender brings a front end's text to a device, the emulator or a service. It chooses among those, and has
 * the loop that scrolls, polls and retries. */
#ifndef KIT_SENDER_SENDER_H
#define KIT_SENDER_SENDER_H

#include "panel/panel.h"

#define RETRY_NS (100 * NS_PER_MS) /* A module that has failed is tried again after this long. */

typedef struct {
    /* The front end sets these before sender_open(), and owns what they point to. */
    panel_t *panel;
    scene_t *scene;              /* It starts as zeros. */
    struct client *service;      /* If this is NULL, no service is looked for. */
    const struct system *system; /* It is &linux_system, or NULL where there is only the emulator. */
    bool scrolls;                /* The last lines of the text show, and not the first. */
    bool never_waits;            /* A write fails at once while another program has the device. */
    bool takes_instructions;     /* The front end needs a started panel even when there is a service. */
    void *context;               /* The next two functions are given this. */
    /* Starts the front end's emulator for the panel's hardware, and returns it. */
    dotcell_emu_t *(*start_emulator)(void *context, const options_t *options);

    /* The front end may set these too. The first stands in for dotcell_poll(), and returns the same. */
    int32_t (*send)(void *context);
    bool (*is_to_stop)(void);
    void (*on_long_wait)(const char *reason);
    /* This is told of a "real device" or a "service" that was chosen, before a module is touched. */
    void (*on_choice)(const options_t *options, const char *kind, const char *path);

    /* sender_open() sets these. */
    dotcell_emu_t *emu;      /* It is NULL if there is a device or a service. */
    dotcell_linux_t *device; /* It may be NULL. The front end closes it. */
    uint64_t opened_at;      /* The real time counts from this reading of the system's clock. */
} sender_t;

/* These are the steps that need an operating system. */
struct system {
    bool (*find_service)(sender_t *sender, const options_t *options);
    void (*open_device)(sender_t *sender, const options_t *options);
    uint64_t (*now_ns)(void);
};

/* sender.c: configures the panel and the scene. Then it uses a service if one has the display, or else the
 * device that the options name, or else the emulator. A failure is the options' problem. */
void sender_open(sender_t *sender, const options_t *options);
/* Returns the real time since the sender was opened. */
uint64_t sender_real_ns(const sender_t *sender);
/* Returns the emulator's time on the emulator, and otherwise the real time. */
uint64_t sender_now_ns(const sender_t *sender);
/* Scrolls, sends and heals, without sleeping: once on a device, and on the emulator until its time is
 * `until_ns`. Returns when there is more to do. */
uint64_t sender_work(sender_t *sender, uint64_t until_ns);

/* linux.c: the playground is built without these. */
extern const struct system linux_system;
/* Returns the cause and the fix for an error of the driver. */
const char *sender_failure(const sender_t *sender, int status);
/* Returns whether the last write failed because another program has the device. */
bool sender_is_kept_out(const sender_t *sender);

#endif
