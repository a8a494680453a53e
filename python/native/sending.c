/* The work of a display's thread, which brings what the callers handed over to the module or to a service. */
#include "controller/controller.h"
#include "worker.h"

#include <stdlib.h>

#define PATIENCE_NS (5 * NS_PER_S) /* A wait lasts this long while another program has the display. */
#define LONGEST_CATCH_UP_NS (60 * NS_PER_S)

/* This is what the callers have asked of one step. */
typedef struct {
    uint64_t ticket;
    bool is_awaited, reads_buttons, draws;
} task_t;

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
    const card_t *card = &worker->shared->card;
    if (worker->sender.takes_instructions) {
        obey_ops(worker);
        dotcell_set_backlight(worker->lcd, card->looks.backlight ? 100 : 0);
    } else {
        scene_show(&worker->scene, card, worker->lcd, sender_now_ns(&worker->sender));
        panel_apply_looks(&worker->panel, card->looks);
    }
}

static void answer(worker_t *worker, uint64_t ticket, int status) {
    shared_t *shared = worker->shared;
    shared->answered = ticket;
    shared->light_doubt = panel_light_doubt(&worker->panel);
    *shared->failure.text = '\0';
    if (status < 0)
        complain_of_device(&shared->failure, "%s", sender_failure(&worker->sender, status));
    shared_notify(shared);
}

static bool waits_its_turn(const worker_t *worker) {
    return worker->taken_since_ns != FOREVER &&
           sender_now_ns(&worker->sender) < worker->taken_since_ns + PATIENCE_NS;
}

/* A wait is answered by a flush of what was drawn before it, so that other threads cannot keep it waiting. */
static int32_t send_to_module(worker_t *worker, task_t task) {
    shared_t *shared = worker->shared;
    const sender_t *sender = &worker->sender;
    if (task.draws)
        draw(worker);
    shared_unlock(shared);
    int32_t status = task.is_awaited ? dotcell_flush(worker->lcd) : dotcell_poll(worker->lcd);
    int buttons = task.reads_buttons && status >= 0 ? dotcell_read_buttons(worker->lcd) : 0;
    shared_lock(shared);
    worker->taken_since_ns =
        sender_is_kept_out(sender) ? sooner(worker->taken_since_ns, sender_now_ns(sender)) : FOREVER;
    bool is_waiting = waits_its_turn(worker);
    if (task.reads_buttons)
        shared->buttons = buttons;
    shared->wants_buttons |= task.reads_buttons && is_waiting;
    if (shared->first_status == NOT_TRIED && status) { /* A pause follows the first write. */
        shared->first_status = status == DOTCELL_ERROR_IO && !is_waiting ? status : DOTCELL_OK;
        answer(worker, shared->answered, shared->first_status);
    }
    if (task.is_awaited && !is_waiting)
        answer(worker, task.ticket, status < 0 ? status : buttons < 0 ? buttons : DOTCELL_OK);
    return status;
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
    if (worker->sender.takes_instructions)
        return request_for_sketch(worker);
    return request_for_screen(worker->shared->is_removed ? NULL : &worker->shared->card, &worker->placing);
}

/* A service that has been restarted gets the screen again. */
static int32_t send_to_service(worker_t *worker, task_t task) {
    shared_t *shared = worker->shared;
    bool sends = task.draws || (worker->has_sent && client_is_cut_off(&worker->service));
    char *request = sends ? request_for(worker) : NULL;
    problem_t problem = {0};
    if (shared->first_status == NOT_TRIED) { /* The service answered when the display was opened. */
        shared->first_status = DOTCELL_OK;
        shared_notify(shared);
    }
    worker->has_sent |= sends;
    shared_unlock(shared);
    if (sends)
        (void)client_ask(&worker->service, request, &problem);
    free(request);
    int buttons = task.is_awaited && !has_problem(&problem)
                      ? client_ask(&worker->service, task.reads_buttons ? "sync 1\n" : "sync 0\n", &problem)
                      : 0;
    shared_lock(shared);
    if (task.is_awaited) {
        answer(worker, task.ticket, DOTCELL_OK);
        shared->failure = problem;
        shared->buttons = buttons;
    }
    return SERVICE_CHECK_US;
}

int32_t worker_send(void *context) {
    worker_t *worker = context;
    shared_t *shared = worker->shared;
    task_t task = {.ticket = shared->asked,
                   .is_awaited = shared->asked != shared->answered,
                   .reads_buttons = shared->wants_buttons};
    task.draws = shared->draw_at_ns != FOREVER &&
                 (task.is_awaited || sender_now_ns(&worker->sender) >= shared->draw_at_ns);
    shared->wants_buttons = false;
    if (task.draws)
        shared->draw_at_ns = FOREVER;
    return has_service(&worker->service) ? send_to_service(worker, task) : send_to_module(worker, task);
}

uint64_t worker_step(worker_t *worker) {
    const shared_t *shared = worker->shared;
    uint64_t due = sender_work(&worker->sender, 0);
    return shared->asked != shared->answered && !waits_its_turn(worker) ? 0 : sooner(due, shared->draw_at_ns);
}

void worker_restart(worker_t *worker) {
    worker->shared->is_to_restart = false;
    shared_unlock(worker->shared);
    if (client_look_for_service(&worker->service, &(problem_t){0}))
        dotcell_linux_disconnect(worker->sender.device);
    shared_lock(worker->shared);
    worker->shared->draw_at_ns = 0;
    worker->taken_since_ns = FOREVER;
    dotcell_controller_restart(worker->lcd, WORK_SCRIPTS);
}

void worker_catch_up(worker_t *worker, uint64_t more_ns) {
    shared_t *shared = worker->shared;
    uint64_t now = dotcell_emu_now(&worker->emu);
    uint64_t real = sender_real_ns(&worker->sender);
    uint64_t end = sooner(later(real + worker->skipped_ns, now), now + LONGEST_CATCH_UP_NS) + more_ns;
    shared_lock(shared);
    do
        (void)sender_work(&worker->sender, sooner(shared->draw_at_ns, end));
    while (dotcell_emu_now(&worker->emu) < end || shared->asked != shared->answered);
    worker->skipped_ns = dotcell_emu_now(&worker->emu) - real; /* This may wrap. */
    shared_unlock(shared);
}
