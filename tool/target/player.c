#include "player.h"

static void on_scout_event(void *context, const dotcell_emu_event_t *event) {
    player_t *player = context;
    if (event->kind == DOTCELL_EMU_EVENT_INSTRUCTION || event->kind == DOTCELL_EMU_EVENT_EXTENDED) {
        player->instructions++;
        player->saw_function_set |= (event->value & 0xE0) == 0x20;
    }
    player->saw_data |= event->kind == DOTCELL_EMU_EVENT_TEXT || event->kind == DOTCELL_EMU_EVENT_GLYPH_ROW;
}

void player_open(player_t *player, emulation_t *emulation, int start) {
    dotcell_emu_config_t config = emulation->config;
    config.start = DOTCELL_EMU_POWERED;
    config.listener = on_scout_event;
    config.context = player;
    config.resolution_ns = UINT32_MAX; /* so that it loses nothing to being busy */
    player->emulation = emulation;
    player->limit_ns = read_seconds(emulation->options);
    player->started =
        start >= 0 || config.chip == DOTCELL_EMU_CFA634 || dotcell_emu_init(&player->scout, &config) < 0;
    if (player->started)
        emulation_start(emulation, start >= 0 ? (dotcell_emu_start_t)start : DOTCELL_EMU_POWERED);
}

/* The two halves of one address can pass for a function set, but a real set-up is longer than that. */
void player_close(player_t *player) {
    if (player->started)
        return;
    bool sets_up = player->saw_function_set && (player->instructions > 2 || !player->saw_data);
    emulation_start(player->emulation, sets_up ? DOTCELL_EMU_POWERED : DOTCELL_EMU_RUNNING);
    for (size_t index = 0; index < player->held; index++)
        send_levels(&player->emulation->emu, player->held_back[index].ns, player->held_back[index].levels);
    player->started = true;
}

bool player_take(void *context, uint64_t ns, uint32_t levels) {
    player_t *player = context;
    if (ns > player->limit_ns)
        return false;
    if (player->started) {
        send_levels(&player->emulation->emu, ns, levels);
        return true;
    }
    player->held_back[player->held].ns = ns;
    player->held_back[player->held++].levels = levels;
    send_levels(&player->scout, ns, levels);
    if (player->saw_data || player->held == MOST_HELD_BACK)
        player_close(player);
    return true;
}
