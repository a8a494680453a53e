/* Opens and frees a display, and takes what callers hand over. */
#include "worker.h"

#include <stdlib.h>
#include <unistd.h>

/* Long enough for a program to finish a screen that it draws in several calls, so that half of one is not
 * sent. */
#define GATHER_NS (4 * NS_PER_MS)

static void open_emulator(worker_t *worker, const options_t *options) {
    dotcell_emu_config_t config = read_emulator_config(options, &worker->panel.hardware);
    if (dotcell_emu_init(&worker->emu, &config) < 0)
        complain(options->problem, "%s", dotcell_strerror(DOTCELL_ERROR_CONFIG));
    if (options->values[OPTION_IGNORE])
        ignore_rules(&worker->emu, options->values[OPTION_IGNORE], options->problem);
    if (!has_problem(options->problem))
        panel_use_emulator(&worker->panel, options, &worker->emu);
}

static void open_sketch(worker_t *worker, worker_kind_t kind) {
    dotcell_sketch_t *sketch = &worker->shared->sketch;
    if (kind.lone_port != UNSET && worker->device)
        use_lone_port(&worker->lone_port, &worker->panel.config, (uint8_t)kind.lone_port);
    dotcell_sketch_open(sketch);
    dotcell_sketch_connect(sketch, &worker->panel.config);
    dotcell_sketch_begin(sketch, kind.function);
    dotcell_set_healing(&sketch->lcd, worker->panel.config.heal_ms);
    dotcell_sketch_set_gentle_healing(sketch, worker->panel.config.gentle_healing);
    dotcell_set_backlight(&sketch->lcd, worker->shared->card.looks.backlight ? 100 : 0);
    worker->lcd = &sketch->lcd;
}

static void open_module(worker_t *worker, const options_t *options, worker_kind_t kind) {
    if (options->values[OPTION_DEVICE])
        worker->device = panel_use_device(&worker->panel, options, NULL);
    else
        open_emulator(worker, options);
    if (has_problem(options->problem))
        return;
    panel_start(&worker->panel, options);
    if (kind.takes_instructions)
        open_sketch(worker, kind);
    if (worker->device)
        worker->device->never_waits = true;
}

static worker_t *new_worker(worker_kind_t kind) {
    worker_t *worker = calloc(1, sizeof *worker);
    shared_t *shared = worker ? shared_new() : NULL;
    if (!shared) {
        free(worker);
        return NULL;
    }
    shared->card = EMPTY_CARD;
    shared->draw_at_ns = worker->taken_since_ns = FOREVER;
    worker->shared = shared;
    worker->takes_instructions = kind.takes_instructions;
    worker->lcd = &worker->panel.lcd;
    worker->started_ns = dotcell_linux_now_ns();
    worker->owner = getpid();
    return worker;
}

worker_t *worker_open(const options_t *options, worker_kind_t kind) {
    problem_t *problem = options->problem;
    worker_t *worker = new_worker(kind);
    if (!worker) {
        complain_of_device(problem, "out of memory");
        return NULL;
    }
    shared_t *shared = worker->shared;
    panel_configure(&worker->panel, options);
    scene_configure(&worker->scene, options, &worker->panel, false);
    read_looks(options, &shared->card.looks);
    shared->card.style = worker->scene.style;
    worker->placing = read_placing(options, kind.screen, true);
    bool uses_service =
        !has_problem(problem) && client_open(&worker->service, &worker->panel, options,
                                             kind.takes_instructions ? PROTOCOL_WITH_CODES : FIRST_PROTOCOL);
    if (uses_service && !kind.takes_instructions) {
        worker->panel.config.cols = (uint8_t)worker->service.cols;
        worker->panel.config.rows = (uint8_t)worker->service.rows;
    } else if (!has_problem(problem)) {
        /* This touches no hardware yet. Instructions need their copy of the controller even with a service.
         */
        open_module(worker, options, kind);
    }
    if (has_problem(problem)) {
        worker_free(worker);
        return NULL;
    }
    worker->page.rows = worker->panel.config.rows;
    worker->is_real = worker->device || uses_service;
    if (worker->is_real)
        shared->first_status = NOT_TRIED;
    process_add(worker);
    return worker;
}

void worker_disconnect(worker_t *worker) {
    if (worker->device)
        dotcell_linux_disconnect(worker->device);
    client_disconnect(&worker->service);
}

void worker_free(worker_t *worker) {
    worker_leave(worker);
    process_remove(worker);
    dotcell_linux_close(worker->device);
    client_close(&worker->service);
    if (worker->owner == getpid())
        card_free(&worker->shared->card);
    shared_free(worker->shared);
    free(worker);
}

void worker_lock(worker_t *worker) {
    shared_lock(worker->shared);
}

void worker_unlock(worker_t *worker, bool has_changed) {
    shared_t *shared = worker->shared;
    if (has_changed && shared->draw_at_ns == FOREVER) {
        shared->draw_at_ns = worker_now_ns(worker) + GATHER_NS;
        shared_notify(shared);
    }
    shared_unlock(shared);
}

uint64_t worker_ask(worker_t *worker, bool for_buttons) {
    shared_t *shared = worker->shared;
    shared_lock(shared);
    uint64_t ticket = ++shared->asked;
    shared->wants_buttons |= for_buttons;
    shared_notify(shared);
    shared_unlock(shared);
    return ticket;
}
