/* The service's one loop. */
#include "commands.h"
#include "controller/controller.h"
#include "service/service.h"
#include "service/sockets.h"
#include "service/state.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>

#define USUAL_ROTATE_NS (4 * NS_PER_S)
#define BUTTONS_NS (50 * NS_PER_MS)
#define GATHER_NS (5 * NS_PER_MS) /* LCDproc's clients send a screen as many lines */
#define LISTEN_AGAIN_NS NS_PER_S  /* after running out of descriptors */
#define CLIENTS_TURN_NS NS_PER_MS /* after which the display has one, however many are still waiting */

typedef struct {
    display_t display;
    service_t service;
    sockets_t sockets;
    state_file_t state_file;
    uint64_t
        drawing_ns; /* how long the last took; a screen of a thousand widgets must not take all the time */
    uint64_t redraw_at_ns, buttons_at_ns, listen_at_ns, device_at_ns;
    int buttons;
} server_t;

static void draw(server_t *server) {
    service_t *service = &server->service;
    display_t *display = &server->display;
    screen_t *screen = service->current;
    card_t blank = EMPTY_CARD;
    server->redraw_at_ns = screen && screen->lcdproc ? lcdproc_draw(service, screen) : FOREVER;
    if (service->has_switched)
        display->scene.scrolling_mark++; /* so that it scrolls from its start */
    const card_t *card = screen ? &screen->card : &blank;
    scene_show(&display->scene, card, &display->panel.lcd, sender_now_ns(&display->sender));
    looks_t looks = looks_over(card->looks, display->panel.looks);
    looks.backlight = service->light == UNSET ? looks.backlight : service->light;
    panel_apply_looks(&display->panel, looks);
    display_report(display);
    service->has_switched = false;
    if (screen)
        screen->has_changed = false;
    else
        display->scene.card = NULL;
}

static void answer_sync(server_t *server, connection_t *connection) {
    int buttons = connection->wants_buttons ? dotcell_read_buttons(&server->display.panel.lcd) : 0;
    connection->sync = NOT_SYNCING;
    if (server->display.failure)
        refuse(connection, "%s", sender_failure(&server->display.sender, server->display.failure));
    else if (buttons < 0)
        refuse(connection, "the service's display has no buttons, or they do not answer");
    else
        reply(connection, "ok %d", buttons);
}

/* Another screen is drawn at once. A change to the same one waits for the bus, so that only the latest is
 * sent. */
static uint64_t update_display(server_t *server) {
    service_t *service = &server->service;
    service->now_ns = sender_real_ns(&server->display.sender);
    uint64_t due = choose_screen(service);
    bool is_busy = display_is_busy(&server->display);
    if (service->current && service->current->has_changed)
        server->redraw_at_ns = sooner(
            server->redraw_at_ns,
            service->now_ns + (service->current->lcdproc ? later(GATHER_NS, 4 * server->drawing_ns) : 0));
    for (connection_t *connection = service->connections; connection; connection = connection->next)
        if (connection->sync == SYNC_DRAWN && !is_busy)
            answer_sync(server, connection);
    bool draws = service->has_switched || (!is_busy && service->now_ns >= server->redraw_at_ns);
    if (draws) {
        draw(server);
        server->drawing_ns = sender_real_ns(&server->display.sender) - service->now_ns;
    }
    bool is_awaited = false;
    for (connection_t *connection = service->connections; connection; connection = connection->next) {
        if (connection->sync == SYNC_ASKED && (draws || !is_busy))
            connection->sync = SYNC_DRAWN;
        is_awaited |= connection->sync != NOT_SYNCING;
    }
    due = sooner(due, display_keep_up(&server->display));
    return display_is_busy(&server->display) ? due : sooner(due, is_awaited ? 0 : server->redraw_at_ns);
}

static uint64_t watch_buttons(server_t *server) {
    if (server->sockets.fds[LCDPROC_SOCKET] < 0 || server->display.panel.config.bus != &dotcell_mcp23017)
        return FOREVER;
    if (server->service.now_ns >= server->buttons_at_ns && !server->display.failure) {
        int buttons = dotcell_read_buttons(&server->display.panel.lcd);
        for (unsigned button = 0; button < BUTTON_COUNT && buttons > 0; button++)
            if ((buttons & ~server->buttons) >> button & 1)
                lcdproc_press(&server->service, button);
        server->buttons = buttons < 0 ? 0 : buttons;
        server->buttons_at_ns = server->service.now_ns + BUTTONS_NS;
    }
    return server->service.has_switched ? 0
                                        : later(server->buttons_at_ns, server->service.now_ns + NS_PER_MS);
}

static void accept_client(server_t *server, int listener) {
    if (listener == DISCOVERY_SOCKET) {
        sockets_answer_discovery(&server->sockets);
        return;
    }
    int fd = accept4(server->sockets.fds[listener], NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (fd < 0 && errno != EAGAIN && errno != ECONNABORTED)
        server->listen_at_ns = server->service.now_ns + LISTEN_AGAIN_NS;
    if (fd >= 0 && listener == LCDPROC_SOCKET)
        (void)setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    if (fd >= 0)
        (void)add_connection(&server->service, listener == OWN_SOCKET ? &own_protocol : &lcdproc_protocol,
                             fd);
}

static void wait_for_clients(server_t *server, uint64_t until_ns) {
    static struct pollfd sources[LISTENERS + 2 * MOST_CLIENTS];
    struct pollfd *source = sources;
    for (int listener = 0; listener < LISTENERS; listener++)
        *source++ = (struct pollfd){
            .fd = server->service.now_ns < server->listen_at_ns ? -1 : server->sockets.fds[listener],
            .events = POLLIN};
    for (const connection_t *connection = server->service.connections; connection;
         connection = connection->next)
        *source++ = (struct pollfd){
            .fd = connection->fd,
            .events = (short)((connection->sync ? 0 : POLLIN) | (*connection->unsent ? POLLOUT : 0))};
    if (!display_wait(&server->display, until_ns, sources, (size_t)(source - sources)))
        return;
    server->service.now_ns = sender_real_ns(&server->display.sender);
    source = sources + LISTENERS;
    for (connection_t *connection = server->service.connections; connection;
         connection = connection->next, source++) {
        if (source->revents & POLLOUT)
            send_unsent(connection);
        if (source->revents & ~POLLOUT)
            receive(connection);
    }
    for (int listener = 0; listener < LISTENERS; listener++)
        if (sources[listener].revents)
            accept_client(server, listener);
}

/* Returns whether any has more lines waiting. */
static bool hear_clients(server_t *server) {
    service_t *service = &server->service;
    bool has_more = false;
    service->now_ns = sender_real_ns(&server->display.sender);
    for (connection_t *connection = service->connections; connection; connection = connection->next) {
        has_more |= obey_lines(service, connection);
        if (sender_real_ns(&server->display.sender) - service->now_ns > CLIENTS_TURN_NS)
            (void)update_display(server);
    }
    drop_the_gone(service);
    return has_more;
}

static void stop(server_t *server) {
    service_t *service = &server->service;
    service->now_ns = sender_real_ns(&server->display.sender);
    (void)choose_screen(service);
    if (service->has_switched || (service->current && service->current->has_changed))
        draw(server);
    if (service->light != UNSET)
        server->display.panel.looks.backlight = service->light;
    /* An emulated module ends with its service, so that the next run on the emulator starts afresh. */
    state_file_close(&server->state_file, service, server->display.sender.device != NULL);
}

int command_serve(const options_t *options) {
    static server_t server;
    display_t *display = &server.display;
    uint64_t rotate_ns = option_time(options, OPTION_ROTATE, 100 * NS_PER_MS, USUAL_ROTATE_NS);
    catch_stop_signals();
    display_open(display, options, SERVE);
    server.service = (service_t){.cols = display->panel.config.cols,
                                 .rows = display->panel.config.rows,
                                 .cell_width = dotcell_cell_width(&display->panel.lcd),
                                 .rotate_ns = rotate_ns,
                                 .light = UNSET,
                                 .has_switched = true};
    sockets_open(&server.sockets, display);
    state_file_open(&server.state_file, &server.service, server.sockets.wanted_path);
    tell_systemd_ready();
    while (server.service.now_ns < display->limit_ns && !stop_requested()) {
        bool has_more = hear_clients(&server);
        uint64_t due = update_display(&server);
        due = sooner(due, watch_buttons(&server));
        due = sooner(due, state_file_update(&server.state_file, &server.service, display_is_busy(display)));
        if (server.service.now_ns >= server.device_at_ns) {
            sockets_follow_device(&server.sockets, display);
            server.device_at_ns = server.service.now_ns + (display->failure ? 0 : NS_PER_S);
        }
        wait_for_clients(&server, has_more ? 0 : due);
    }
    stop(&server);
    return display_finish(display);
}
