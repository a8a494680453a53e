/* Any bytes from two clients of the service: dotcell's protocol, or with VARIANT 1 LCDproc's. 0xFE changes
 * the client, and 0xFD ends it. What they make must reach the glass as text, and be freed with them. */
#include "service/service.h"
#include "fuzz.h"

static rig_t rig, fresh;

static void show_current(service_t *service) {
    static scene_t scene;
    service->now_ns += TICK_NS;
    (void)choose_screen(service);
    if (!service->current)
        return;
    if (service->current->lcdproc)
        (void)lcdproc_draw(service, service->current);
    scene_show(&scene, &service->current->card, &rig.lcd, service->now_ns);
    require(dotcell_flush(&rig.lcd) == DOTCELL_OK && !*rules_broken(&rig.emu) &&
            !view_of(&rig.emu).eeprom_writes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { END = 0xFD, CHANGE = 0xFE };
    if (!fresh.config.module) {
        rig_open(&rig, &cfa);
        fresh = rig;
    }
    rig = fresh;
    service_t service = {.cols = 20, .rows = 4, .cell_width = 6, .rotate_ns = 2 * TICK_NS, .light = UNSET};
    connection_t *clients[2] = {NULL, NULL};
    connection_t **client = clients;
    for (const uint8_t *next = data; next != data + size; next++) {
        char *place = NULL;
        if (!*client)
            *client = add_connection(&service, VARIANT ? &lcdproc_protocol : &own_protocol, -1);
        require(input_room(*client, &place));
        *place = (char)*next;
        (*client)->end += *next != END && *next != CHANGE;
        (*client)->has_ended = *next == END;
        (*client)->sync = NOT_SYNCING;
        (void)obey_lines(&service, *client);
        *client = (*client)->is_gone ? NULL : *client;
        drop_the_gone(&service);
        if (*next == '\n')
            show_current(&service);
        if (*next == CHANGE)
            client = client == clients ? clients + 1 : clients;
    }
    for (connection_t *connection = service.connections; connection; connection = connection->next)
        connection->is_gone = true;
    drop_the_gone(&service);
    while (service.screens)
        remove_screen(&service, service.screens);
    require(!service.screen_count && !service.widget_count);
    return 0;
}
