/* When what a sketch drew is sent: at once, or piece by piece. */
#include "inside.h"

void dotcell_sketch_lie_dormant(dotcell_sketch_t *sketch) {
    sketch->options |= SKETCH_DORMANT;
}

void dotcell_sketch_note_begun(dotcell_sketch_t *sketch) {
    sketch->options |= SKETCH_BEGUN;
}

bool dotcell_sketch_is_begun(const dotcell_sketch_t *sketch) {
    return sketch->options & SKETCH_BEGUN;
}

void dotcell_sketch_set_buffered(dotcell_sketch_t *sketch, bool buffered) {
    sketch->options = (uint8_t)((sketch->options & ~SKETCH_BUFFERED) | (buffered ? SKETCH_BUFFERED : 0));
}

bool dotcell_sketch_is_buffered(const dotcell_sketch_t *sketch) {
    return sketch->options & SKETCH_BUFFERED;
}

void dotcell_sketch_set_healing(dotcell_sketch_t *sketch, uint16_t heal_ms) {
    dotcell_set_even_healing(&sketch->lcd, heal_ms);
}

void dotcell_sketch_set_gentle_healing(dotcell_sketch_t *sketch, bool gentle) {
    dotcell_screen_set_gentle_healing(&sketch->lcd.screen, gentle);
}

NEVER_INLINE void dotcell_sketch_put_off_healing(dotcell_sketch_t *sketch, uint16_t now_ms) {
    dotcell_put_off_healing(&sketch->lcd, now_ms);
}

static bool has_work(const dotcell_screen_t *screen) {
    return dotcell_screen_is_blanking(screen) || dotcell_screen_work(screen);
}

NEVER_INLINE int dotcell_sketch_send_drawn(dotcell_sketch_t *sketch, dotcell_wait_t *wait) {
    dotcell_t *lcd = &sketch->lcd;
    if (dotcell_screen_is_blanking(&lcd->screen))
        dotcell_screen_sweep(&lcd->screen);
    return dotcell_flush_counted(lcd, wait);
}

void dotcell_sketch_flush(dotcell_sketch_t *sketch, dotcell_wait_t *wait) {
    if (!(sketch->options & SKETCH_DORMANT))
        (void)dotcell_sketch_send_drawn(sketch, wait);
}

/* This is for a sketch that is not to be sent to in the usual way. One that is passing sends by itself, and
 * does not heal. Returns whether it is passing and has sent everything. */
static NEVER_INLINE bool show_if_passing(dotcell_sketch_t *sketch) {
    if (!(sketch->options & SKETCH_PASSING))
        return false;
    sketch->interpret(sketch, SKETCH_SHOW);
    return !dotcell_screen_work(&sketch->lcd.screen);
}

/* Returns whether it asked for a unit of healing. On its own, its arithmetic ties up no registers in the loop
 * that calls it. */
static NEVER_INLINE bool heal_if_due(dotcell_t *lcd, uint16_t now_ms, bool may_take_long) {
    return !dotcell_healing_is_ahead(lcd, now_ms) && dotcell_heal_evenly(lcd, now_ms, may_take_long);
}

bool dotcell_sketch_show(dotcell_sketch_t *sketch, dotcell_wait_t *wait, uint16_t now_ms,
                         bool may_take_long) {
    dotcell_t *lcd = &sketch->lcd;
    if (sketch->options & (SKETCH_BUFFERED | SKETCH_DORMANT | SKETCH_PASSING))
        return show_if_passing(sketch);
    for (bool may_heal = true;; may_heal = may_take_long) {
        if (has_work(&lcd->screen) && dotcell_sketch_send_drawn(sketch, wait) < 0)
            return false;
        if (!may_heal || !heal_if_due(lcd, now_ms, may_take_long))
            return true;
    }
}

bool dotcell_sketch_poll(dotcell_sketch_t *sketch, const dotcell_clock_t *clock, uint16_t now_ms) {
    dotcell_t *lcd = &sketch->lcd;
    if (sketch->options & (SKETCH_DORMANT | SKETCH_PASSING))
        return show_if_passing(sketch);
    /* This repeats heal_if_due(), because that call would take the longest poll on an AVR past 100 us. */
    if (!dotcell_healing_is_ahead(lcd, now_ms) && dotcell_heal_evenly(lcd, now_ms, true))
        return true; /* with a write as well, it would take too long on an AVR */
    if (dotcell_screen_is_blanking(&lcd->screen))
        dotcell_screen_sweep_some(&lcd->screen);
    return dotcell_poll_counted(lcd, clock) >= 0;
}

bool dotcell_sketch_pending(const dotcell_sketch_t *sketch) {
    return !(sketch->options & SKETCH_DORMANT) &&
           (dotcell_pending(&sketch->lcd) || dotcell_screen_is_blanking(&sketch->lcd.screen));
}
