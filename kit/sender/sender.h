/* A sender brings a front end's text to a device, the emulator or a service. It chooses among those, and has
 * the loop that scrolls, polls and retries. */
#ifndef KIT_SENDER_SENDER_H
#define KIT_SENDER_SENDER_H

#include "panel/panel.h"

#define RETRY_NS (100 * NS_PER_MS) /* A module that has failed is tried again after this long. */
#define SERVICE_CHECK_US 1000000   /* A client looks this often whether its service has been restarted. */

typedef struct {
    /* The front end sets these first, and owns what they point to. */
    panel_t *panel;
    scene_t *scene;              /* It starts as zeros. */
    struct client *service;      /* If this is NULL, no service is looked for. */
    const struct system *system; /* It is &linux_system, or NULL where there is only the emulator. */
    uint64_t opened_at;          /* The real time counts from this reading of the system's clock. */
    bool takes_instructions;     /* It sends ROM codes, and keeps its size when a service has the display. */
    void *context;               /* It is passed to `start_emulator` and `send`. */
    /* This starts the front end's emulator for the panel's hardware, and returns it. */
    dotcell_emu_t *(*start_emulator)(void *context, const options_t *options);
    /* `send`, `is_to_stop` and `on_long_wait` may be NULL. `send` is called in place of dotcell_poll(), and
     * returns the same values. */
    int32_t (*send)(void *context);
    bool (*is_to_stop)(void);
    void (*on_long_wait)(const char *reason);

    /* sender_start() sets one of these. The front end closes the device. */
    dotcell_emu_t *emu;
    dotcell_linux_t *device;
} sender_t;

/* These are the steps that need an operating system. */
struct system {
    bool (*find_service)(sender_t *sender, const options_t *options);
    dotcell_linux_t *(*use_device)(panel_t *panel, const options_t *options, void (*)(const char *reason));
    uint64_t (*now_ns)(void);
};

/* sender.c: configures the panel and the scene, and returns whether a service has the display. With `scrolls`
 * the last lines of a text show. Errors here and in sender_start() go to `options->problem`. */
bool sender_choose(sender_t *sender, const options_t *options, bool scrolls);
/* Starts the panel on the device that the options name, or else on the emulator. */
void sender_start(sender_t *sender, const options_t *options);
/* Returns the real time since `opened_at`. */
uint64_t sender_real_ns(const sender_t *sender);
/* Returns the emulator's time on the emulator, and otherwise the real time. */
uint64_t sender_now_ns(const sender_t *sender);
/* Scrolls, sends and heals, without sleeping. The emulator runs until `until_ns`, and a device or a service
 * gets one pass. Returns the time at which to call it again. */
uint64_t sender_work(sender_t *sender, uint64_t until_ns);

/* linux.c: the playground is built without these. */
extern const struct system linux_system;
/* Returns the cause and the fix for an error of the driver. */
const char *sender_failure(const sender_t *sender, int status);
/* Returns whether the last write failed because another program has the device. */
bool sender_is_kept_out(const sender_t *sender);

#endif
