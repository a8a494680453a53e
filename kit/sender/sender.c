/* Chooses where a front end's text goes, and keeps the module up to date. */
#include "sender.h"

bool sender_choose(sender_t *sender, const options_t *options, bool scrolls) {
    panel_configure(sender->panel, options);
    bool uses_service =
        sender->service && !has_problem(options->problem) && sender->system->find_service(sender, options);
    scene_configure(sender->scene, options, sender->panel, scrolls);
    return uses_service;
}

void sender_start(sender_t *sender, const options_t *options) {
    if (has_problem(options->problem))
        return;
    if (sender->system && options->values[OPTION_DEVICE])
        sender->device = sender->system->use_device(sender->panel, options, sender->on_long_wait);
    else
        sender->emu = sender->start_emulator(sender->context, options);
    if (sender->emu && !has_problem(options->problem))
        panel_use_emulator(sender->panel, options, sender->emu);
    if (!has_problem(options->problem))
        panel_start(sender->panel, options);
}

uint64_t sender_real_ns(const sender_t *sender) {
    return sender->system->now_ns() - sender->opened_at;
}

uint64_t sender_now_ns(const sender_t *sender) {
    return sender->emu ? dotcell_emu_now(sender->emu) : sender_real_ns(sender);
}

uint64_t sender_work(sender_t *sender, uint64_t until_ns) {
    while (!sender->is_to_stop || !sender->is_to_stop()) {
        scene_advance(sender->scene, &sender->panel->lcd, sender_now_ns(sender));
        int32_t wait_us = sender->send ? sender->send(sender->context) : dotcell_poll(&sender->panel->lcd);
        uint64_t due = sooner(sender_now_ns(sender) + (wait_us < 0 ? RETRY_NS : (uint64_t)wait_us * 1000),
                              sender->scene->next_step_ns);
        if (sender->emu)
            dotcell_emu_advance(sender->emu, sooner(due, until_ns));
        if (!sender->emu || sender_now_ns(sender) >= until_ns)
            return due;
    }
    return 0;
}
