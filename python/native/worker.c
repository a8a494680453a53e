/* Opens and frees a display. */
#include "worker.h"

#include <stdlib.h>
#include <unistd.h>

static dotcell_emu_t *start_emulator(void *context, const options_t *options) {
    worker_t *worker = context;
    dotcell_emu_config_t config = read_emulator_config(options, &worker->panel.hardware);
    if (dotcell_emu_init(&worker->emu, &config) < 0)
        complain(options->problem, "%s", dotcell_strerror(DOTCELL_ERROR_CONFIG));
    if (options->values[OPTION_IGNORE])
        ignore_rules(&worker->emu, options->values[OPTION_IGNORE], options->problem);
    return &worker->emu;
}

static void open_sketch(worker_t *worker, worker_kind_t kind) {
    dotcell_sketch_t *sketch = &worker->shared->sketch;
    if (kind.lone_port != UNSET && worker->sender.device)
        use_lone_port(&worker->lone_port, &worker->panel.config, (uint8_t)kind.lone_port);
    dotcell_sketch_open(sketch);
    dotcell_sketch_connect(sketch, &worker->panel.config);
    dotcell_sketch_begin(sketch, kind.function);
    dotcell_set_healing(&sketch->lcd, worker->panel.config.heal_ms);
    dotcell_sketch_set_gentle_healing(sketch, worker->panel.config.gentle_healing);
    dotcell_set_backlight(&sketch->lcd, worker->shared->card.looks.backlight ? 100 : 0);
    worker->lcd = &sketch->lcd;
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
    worker->lcd = &worker->panel.lcd;
    worker->sender = (sender_t){.panel = &worker->panel,
                                .scene = &worker->scene,
                                .service = &worker->service,
                                .system = &linux_system,
                                .opened_at = dotcell_linux_now_ns(),
                                .takes_instructions = kind.takes_instructions,
                                .context = worker,
                                .start_emulator = start_emulator,
                                .send = worker_send};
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
    sender_t *sender = &worker->sender;
    worker->shared->card.style = read_style(options);
    worker->shared->card.looks = read_looks(options);
    worker->placing = read_placing(options, kind.screen, true);
    bool uses_service = sender_choose(sender, options, false);
    /* Instructions need their copy of the controller even with a service. */
    if (!uses_service || kind.takes_instructions)
        sender_start(sender, options);
    if (has_problem(problem)) {
        worker_free(worker);
        return NULL;
    }
    if (kind.takes_instructions)
        open_sketch(worker, kind);
    if (sender->device)
        sender->device->never_waits = true;
    if (uses_service)
        sender->emu = NULL; /* A service lives in real time. */
    if (!sender->emu)
        worker->shared->first_status = NOT_TRIED;
    worker->page.rows = worker->panel.config.rows;
    process_add(worker);
    return worker;
}

void worker_disconnect(worker_t *worker) {
    if (worker->sender.device)
        dotcell_linux_disconnect(worker->sender.device);
    client_disconnect(&worker->service);
}

void worker_free(worker_t *worker) {
    worker_end_thread(worker, IN_THIS_PROCESS);
    process_remove(worker);
    dotcell_linux_close(worker->sender.device);
    client_close(&worker->service);
    if (worker->owner == getpid())
        card_free(&worker->shared->card);
    shared_free(worker->shared);
    free(worker);
}
