/* soak FAULTS [off]: injects that many seeded faults, and fails unless each heals in time.
 *
 * A healthy run of each setup gives the glass to expect and the time of every event on the wire. Faults are
 * aimed at those times, so they fall at every point of start-up, update and healing. */
#include "rig.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define UPDATE_AT (600 * MS)
#define GIVE_UP_AT (60000 * MS) /* with healing off, the byte that a fault waits for may never come */
#define RECORD_FOR (2800 * MS)
enum { USUAL, ON_OLED_OR_RGB, ON_CFA634, AFTER_BROWN_OUT, CLASSES };
static const uint64_t limits[CLASSES] = {[USUAL] = 2000 * MS,
                                         [ON_OLED_OR_RGB] = 3000 * MS,
                                         [ON_CFA634] = 5000 * MS,
                                         [AFTER_BROWN_OUT] = 10000 * MS};
enum { KINDS = DOTCELL_EMU_BROWN_OUT + 1, MOST_EVENTS = 1 << 15, SCENES = 2 };

static rig_t rig, fresh;
static dotcell_emu_t healthy;
static uint64_t event_times[MOST_EVENTS];
static uint32_t event_count;

static void record(void *context, const dotcell_emu_event_t *event) {
    (void)context;
    if (event_count < MOST_EVENTS)
        event_times[event_count++] = event->ns;
}

static void draw(size_t scene, bool updated) {
    static const uint8_t icons[16] = {1, 2, 3, [15] = 31};
    dotcell_clear(&rig.lcd);
    dotcell_print(&rig.lcd, updated ? "21.6°C żółć\nЖизнь $@" : "Start ąęś\nbefore");
    dotcell_bar(&rig.lcd, 6, updated ? 70 : 20, 100);
    dotcell_print(&rig.lcd, "\nthird\nthe fourth row, full");
    dotcell_move(&rig.lcd, 5, 0);
    dotcell_set_cursor(&rig.lcd, scene ? DOTCELL_CURSOR_UNDERLINE : DOTCELL_CURSOR_OFF);
    dotcell_set_backlight(&rig.lcd, scene ? 100 : 0);
    (void)dotcell_set_color(&rig.lcd, updated ? 255 : 0, 128, 10);
    (void)dotcell_st7032_set_icons(&rig.lcd, scene ? icons : NULL);
}

static void record_healthy_run(size_t scene) {
    event_count = 0;
    dotcell_emu_listen(&rig.emu, record);
    rig_run_for(&rig, UPDATE_AT);
    draw(scene, true);
    rig_run_for(&rig, RECORD_FOR - UPDATE_AT);
    (void)dotcell_flush(&rig.lcd);
    healthy = rig.emu;
}

/* Time stops after the poll that ends a piece of work, so that the glass is looked at when it changed. */
static void poll_once(uint64_t stop) {
    bool was_pending = dotcell_pending(&rig.lcd);
    int32_t wait_us = rig_step(&rig, 0);
    uint64_t due = dotcell_emu_now(&rig.emu) + (wait_us < 0 ? 0 : (uint64_t)wait_us * US);
    if (!was_pending || dotcell_pending(&rig.lcd))
        dotcell_emu_advance(&rig.emu, due < stop ? due : stop);
}

/* Returns how long after the last fault the glass became right and stayed so, or more than `limit`. */
static uint64_t time_to_heal(size_t scene, const dotcell_emu_view_t *expected, uint64_t limit) {
    uint64_t struck = 0;
    uint64_t right_since = 0;
    bool updated = false;
    for (uint64_t now = 0; now < struck + limit && now < GIVE_UP_AT; now = dotcell_emu_now(&rig.emu)) {
        if (!updated && now >= UPDATE_AT)
            draw(scene, updated = true);
        if (updated && !dotcell_pending(&rig.lcd)) {
            dotcell_emu_view_t view = view_of(&rig.emu);
            right_since = !same_glass(&view, expected) ? 0 : right_since ? right_since : now;
        }
        uint64_t last_fault = dotcell_emu_last_fault_ns(&rig.emu);
        if (dotcell_emu_faults_are_waiting(&rig.emu))
            struck = last_fault > now ? last_fault : now;
        poll_once(updated ? struck + limit : UPDATE_AT);
    }
    return !right_since ? limit + 1 : right_since > struck ? right_since - struck : 0;
}

typedef struct {
    uint64_t faults, failures, worst[CLASSES];
} tally_t;

static void soak_setup(size_t index, size_t scene, uint64_t faults, bool heals, tally_t *tally) {
    setup_t setup;
    (void)nth_setup(index, &setup);
    uint64_t seed = index * SCENES + scene;
    rig_open(&rig, &setup);
    dotcell_set_healing(&rig.lcd, heals ? 0 : DOTCELL_HEAL_OFF);
    draw(scene, false);
    fresh = rig; /* its pointers stay those of `rig`, into which it is copied back */
    record_healthy_run(scene);
    dotcell_emu_view_t expected = view_of(&healthy);
    for (uint64_t done = 0; done < faults;) {
        rig = fresh;
        uint64_t first = event_times[random_below(&seed, event_count)];
        uint32_t in_a_row = random_below(&seed, 4) ? 1 : 2 + random_below(&seed, 3);
        uint32_t kind = 0;
        bool is_oled_or_rgb = setup.chip >= DOTCELL_EMU_WS0010 && setup.chip <= DOTCELL_EMU_AIP31068;
        size_t class = setup.chip == DOTCELL_EMU_CFA634 ? ON_CFA634 : is_oled_or_rgb ? ON_OLED_OR_RGB : USUAL;
        for (uint64_t at = first; in_a_row; in_a_row--, done++, tally->faults++) {
            kind = random_below(&seed, KINDS);
            if (kind == DOTCELL_EMU_BROWN_OUT && setup.module->controller == DOTCELL_HD44780)
                class = AFTER_BROWN_OUT;
            (void)dotcell_emu_fault(&rig.emu, (dotcell_emu_fault_t)kind, at + random_below(&seed, 100) * US);
            at += random_below(&seed, 2) ? random_below(&seed, 500) * US : random_below(&seed, 1500) * MS;
        }
        uint64_t limit = limits[class];
        uint64_t took = time_to_heal(scene, &expected, limit);
        if (took > limit && tally->failures++ < 5)
            printf("setup %zu, scene %zu: faults from %" PRIu64 " us, the last of kind %u, did not heal\n",
                   index, scene, first / US, kind);
        if (took <= limit && took > tally->worst[class])
            tally->worst[class] = took;
    }
}

int main(int argc, char **argv) {
    uint64_t faults = argc > 1 ? strtoull(argv[1], NULL, 10) : 1000000;
    bool heals = argc < 3 || strcmp(argv[2], "off") != 0;
    setup_t setup;
    size_t setups = 0;
    while (nth_setup(setups, &setup))
        setups++;
    tally_t tally = {0};
    for (size_t run = 0; run < setups * SCENES; run++) {
        (void)nth_setup(run / SCENES, &setup);
        if (setup.chip == DOTCELL_EMU_US2066 && setup.bus == DOTCELL_EMU_PARALLEL4)
            continue; /* no instruction brings its nibbles back into step */
        uint64_t share = setup.bus >= DOTCELL_EMU_I2C || setup.chip > DOTCELL_EMU_CFA634
                             ? 4
                             : 1; /* these have far fewer setups */
        soak_setup(run / SCENES, run % SCENES, share * (faults / (setups * SCENES) + 1), heals, &tally);
    }
    printf("%" PRIu64 " faults on %zu setups, %" PRIu64
           " not healed in time; slowest repair %.2f s, %.2f s on an OLED or RGB module, %.2f s on the "
           "CFA634, and %.2f s after a brown-out\n",
           tally.faults, setups, tally.failures, (double)tally.worst[USUAL] / 1e9,
           (double)tally.worst[ON_OLED_OR_RGB] / 1e9, (double)tally.worst[ON_CFA634] / 1e9,
           (double)tally.worst[AFTER_BROWN_OUT] / 1e9);
    return tally.failures != 0;
}
