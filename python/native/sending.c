/* The work of a display's thread, which brings what the callers handed over to the module or to a service. */
#include "controller/controller.h"
#include "worker.h"

#include <stdlib.h>
#include <string.h>

#define RETRY_NS (100 * NS_PER_MS)
#define PATIENCE_NS (5 * NS_PER_S) /* with another program that has the display */
#define LONGEST_CATCH_UP_NS (60 * NS_PER_S)

uint64_t worker_now_ns(const worker_t *worker) {
    return worker->is_real ? dotcell_linux_now_ns() : dotcell_emu_now(&worker->emu);
}

static void obey_ops(worker_t *worker) {
    shared_t *shared = worker->shared;
    for (const uint16_t *op = shared->ops; op != shared->ops + shared->op_count; op++) {
        if (*op & OP_DATA)
            dotcell_sketch_write(&shared->sketch, &(uint8_t){(uint8_t)*op}, 1);
        else
            dotcell_sketch_command(&shared->sketch, (uint8_t)*op);
    }
    shared->op_count = 0;
    dotcell_screen_sweep(&worker->lcd->screen);
}

static void draw(worker_t *worker) {
    shared_t *shared = worker->shared;
    uint64_t now = worker_now_ns(worker);
    bool is_awaited = shared->asked != shared->answered;
    if (shared->draw_at_ns != FOREVER && (is_awaited || now >= shared->draw_at_ns)) {
        shared->draw_at_ns = FOREVER;
        if (!worker->takes_instructions) {
            scene_show(&worker->scene, &shared->card, worker->lcd, now);
            panel_apply_looks(&worker->panel, shared->card.looks);
        } else {
            obey_ops(worker);
            dotcell_set_backlight(worker->lcd, shared->card.looks.backlight ? 100 : 0);
        }
    }
    scene_advance(&worker->scene, worker->lcd, now);
}

static void answer(worker_t *worker, uint64_t ticket, int status) {
    shared_t *shared = worker->shared;
    shared->answered = ticket;
    shared->light_doubt = panel_light_doubt(&worker->panel);
    *shared->failure.text = '\0';
    if (status < 0)
        complain_of_device(&shared->failure, "%s",
                           worker->device && status != DOTCELL_ERROR_STUCK
                               ? dotcell_linux_error(worker->device)
                               : dotcell_strerror(status));
    shared_notify(shared);
}

static bool waits_its_turn(worker_t *worker) {
    bool is_taken = worker->device && worker->device->is_taken;
    worker->taken_since_ns = is_taken ? sooner(worker->taken_since_ns, dotcell_linux_now_ns()) : FOREVER;
    return is_taken && dotcell_linux_now_ns() - worker->taken_since_ns < PATIENCE_NS;
}

/* A wait is answered by a flush of what was drawn before it, so that other threads cannot keep it waiting. */
uint64_t worker_step(worker_t *worker) {
    shared_t *shared = worker->shared;
    uint64_t ticket = shared->asked;
    bool is_awaited = ticket != shared->answered;
    bool reads = shared->wants_buttons;
    shared->wants_buttons = false;
    draw(worker);
    shared_unlock(shared);
    int32_t status = is_awaited ? dotcell_flush(worker->lcd) : dotcell_poll(worker->lcd);
    int buttons = reads && status >= 0 ? dotcell_read_buttons(worker->lcd) : 0;
    shared_lock(shared);
    bool is_waiting = waits_its_turn(worker);
    if (reads)
        shared->buttons = buttons;
    shared->wants_buttons |= reads && is_waiting;
    if (shared->first_status == NOT_TRIED && status) { /* a pause follows the first write */
        shared->first_status = status == DOTCELL_ERROR_IO && !is_waiting ? status : DOTCELL_OK;
        answer(worker, shared->answered, shared->first_status);
    }
    if (is_awaited && !is_waiting)
        answer(worker, ticket, status < 0 ? status : buttons < 0 ? buttons : DOTCELL_OK);
    if (shared->asked != shared->answered && !is_waiting)
        return 0;
    uint64_t due = worker_now_ns(worker) + (status < 0 ? RETRY_NS : (uint64_t)status * 1000);
    return is_waiting ? due : sooner(sooner(due, worker->scene.next_step_ns), shared->draw_at_ns);
}

/* An RPLCD program has no way to take its screen out of a service. So the screen of one that has cleared it
 * and is done goes to the background, where it does not take turns with others. */
static char *request_for_sketch(worker_t *worker) {
    shared_t *shared = worker->shared;
    obey_ops(worker);
    card_t card = card_of_sketch(&shared->sketch, worker->service.cols, worker->service.rows);
    placing_t placing = worker->placing;
    card.looks.backlight = shared->card.looks.backlight;
    if (!card.puts && (shared->is_closed || worker->is_leaving))
        placing.priority = PRIORITY_BACKGROUND;
    char *request = request_for_screen(&card, &placing);
    card_free(&card);
    return request;
}

static char *request_for(worker_t *worker) {
    char request[LONGEST_NAME + 16] = "";
    if (worker->takes_instructions)
        return request_for_sketch(worker);
    if (!worker->shared->is_removed)
        return request_for_screen(&worker->shared->card, &worker->placing);
    append(request, sizeof request, "remove %s\n", worker->placing.name);
    return strdup(request);
}

/* A service that has been restarted gets the screen again. */
uint64_t worker_step_with_service(worker_t *worker) {
    shared_t *shared = worker->shared;
    uint64_t ticket = shared->asked;
    bool is_awaited = ticket != shared->answered;
    bool reads = shared->wants_buttons;
    bool is_due =
        shared->draw_at_ns != FOREVER && (is_awaited || dotcell_linux_now_ns() >= shared->draw_at_ns);
    bool sends = is_due || (worker->has_sent && client_is_cut_off(&worker->service));
    char *request = sends ? request_for(worker) : NULL;
    problem_t problem = {0};
    if (shared->first_status == NOT_TRIED) { /* The service answered when the display was opened. */
        shared->first_status = DOTCELL_OK;
        shared_notify(shared);
    }
    shared->wants_buttons = false;
    worker->has_sent |= sends;
    if (sends)
        shared->draw_at_ns = FOREVER;
    shared_unlock(shared);
    if (sends)
        (void)client_ask(&worker->service, request, &problem);
    free(request);
    int buttons = is_awaited && !has_problem(&problem)
                      ? client_ask(&worker->service, reads ? "sync 1\n" : "sync 0\n", &problem)
                      : 0;
    shared_lock(shared);
    if (is_awaited) {
        answer(worker, ticket, DOTCELL_OK);
        shared->failure = problem;
        shared->buttons = buttons;
    }
    return shared->asked != shared->answered ? 0
                                             : sooner(dotcell_linux_now_ns() + NS_PER_S, shared->draw_at_ns);
}

void worker_finish_with_service(worker_t *worker) {
    if (!worker->takes_instructions || !worker->has_sent)
        return;
    worker->shared->draw_at_ns = 0;
    (void)worker_step_with_service(worker);
}

void worker_restart(worker_t *worker) {
    worker->shared->is_to_restart = false;
    shared_unlock(worker->shared);
    if (client_look_for_service(&worker->service, &(problem_t){0}))
        dotcell_linux_disconnect(worker->device);
    shared_lock(worker->shared);
    worker->shared->draw_at_ns = 0;
    worker->taken_since_ns = FOREVER;
    dotcell_controller_restart(worker->lcd, WORK_SCRIPTS);
}

void worker_catch_up(worker_t *worker, uint64_t more_ns) {
    shared_t *shared = worker->shared;
    uint64_t now = dotcell_emu_now(&worker->emu);
    uint64_t real = dotcell_linux_now_ns() - worker->started_ns;
    uint64_t end = sooner(later(real + worker->skipped_ns, now), now + LONGEST_CATCH_UP_NS) + more_ns;
    shared_lock(shared);
    do
        dotcell_emu_advance(&worker->emu, sooner(worker_step(worker), end));
    while (dotcell_emu_now(&worker->emu) < end || shared->asked != shared->answered);
    worker->skipped_ns = dotcell_emu_now(&worker->emu) - real; /* which may wrap */
    shared_unlock(shared);
}
