#include "player.h"

static void on_scout_event(void *context, const dotcell_emu_event_t *event) {
    player_t *player = context;
    if (event->kind == DOTCELL_EMU_EVENT_INSTRUCTION || event->kind == DOTCELL_EMU_EVENT_EXTENDED) {
        player->instructions++;
        player->saw_function_set |= (event->value & 0xE0) == 0x20;
    }
    player->saw_data |= event->kind == DOTCELL_EMU_EVENT_TEXT || event->kind == DOTCELL_EMU_EVENT_GLYPH_ROW;
}

/* `start` is a dotcell_emu_start_t, or -1 to work it out. */
static void player_open(player_t *player, dotcell_emu_config_t config, int start) {
    config.start = DOTCELL_EMU_POWERED;
    config.listener = on_scout_event;
    config.context = player;
    config.resolution_ns = UINT32_MAX; /* so that it loses nothing to being busy */
    player->held = player->instructions = 0;
    player->saw_function_set = player->saw_data = false;
    player->started = start >= 0 || is_stream(config.bus) || dotcell_emu_init(&player->scout, &config) < 0;
    if (player->started)
        player->start(player->context, start >= 0 ? (dotcell_emu_start_t)start : DOTCELL_EMU_POWERED);
}

/* The two halves of one address can pass for a function set, but a real set-up is longer than that. */
static void player_close(player_t *player) {
    if (player->started)
        return;
    bool sets_up = player->saw_function_set && (player->instructions > 2 || !player->saw_data);
    player->start(player->context, sets_up ? DOTCELL_EMU_POWERED : DOTCELL_EMU_RUNNING);
    for (size_t index = 0; index < player->held; index++)
        send_levels(player->emu, player->held_back[index].ns, player->held_back[index].levels);
    player->started = true;
}

static bool player_take(void *context, uint64_t ns, uint32_t levels) {
    player_t *player = context;
    if (ns > player->limit_ns)
        return false;
    if (player->started) {
        send_levels(player->emu, ns, levels);
        return true;
    }
    player->held_back[player->held].ns = ns;
    player->held_back[player->held++].levels = levels;
    send_levels(&player->scout, ns, levels);
    if (player->saw_data || player->held == MOST_HELD_BACK)
        player_close(player);
    return true;
}

void play_capture(player_t *player, const capture_t *capture, const dotcell_emu_config_t *config) {
    int start = option_choice(&capture->options, OPTION_START, "reset|running", -1);
    player->limit_ns = read_seconds(&capture->options);
    player_open(player, *config, start < 0 ? start : start ? DOTCELL_EMU_RUNNING : DOTCELL_EMU_POWERED);
    (void)vcd_read_body(&capture->vcd, player_take, player);
    player_close(player);
    dotcell_emu_t *emu = player->emu;
    if (config->bus == DOTCELL_EMU_SERIAL && dotcell_emu_is_in_frame(emu) &&
        dotcell_emu_line_levels(emu) == DOTCELL_EMU_LINES_IDLE)
        dotcell_emu_advance(emu, dotcell_emu_now(emu) +
                                     10 * NS_PER_S / dotcell_emu_config(emu)->bus_hz); /* the last stop bit */
}
