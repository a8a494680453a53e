/* `dotcell serve`: clients' lines become screens, and one of those is on the display.
 *
 *   sockets ──> connections ──> own.c, lcdproc.c ──> deck of screens ──> a card ──> display
 *
 * Nothing here waits for a client. */
#ifndef TOOL_SERVICE_SERVICE_H
#define TOOL_SERVICE_SERVICE_H

#include "client/client.h"

enum {
    MOST_CLIENTS = 256, /* of each protocol */
    MOST_SCREENS = 1024,
    MOST_WIDGETS = 16384,
    MOST_WIDGETS_IN_A_SCREEN = 1024,
    LONGEST_LCDPROC_LINE = 8192,
    LONGEST_WIDGET_TEXT = 1024,
    DEEPEST_FRAME = 8,
    BUTTON_COUNT = 5
};

#define TICK_NS (125 * NS_PER_MS) /* in which LCDproc counts */

typedef struct service service_t;
typedef struct connection connection_t;

typedef struct {
    size_t longest_line;
    bool has_more_line_ends; /* A CR or a NUL ends a line, as an LF always does. */
    const char *refusal;     /* the word that starts one */
    void (*obey)(service_t *service, connection_t *connection, char *line);
} protocol_t;

extern const protocol_t own_protocol, lcdproc_protocol;

typedef enum { NOT_SYNCING, SYNC_ASKED, SYNC_DRAWN } sync_t;

/* This tells clients apart. It holds a process ID on the service's own socket, and an IP address on TCP. */
typedef struct {
    uint8_t bytes[16];
} origin_t;

struct connection {
    connection_t *next;
    const protocol_t *protocol;
    int fd;
    origin_t origin;
    uint64_t heard_at_ns; /* It connected then, or last sent a whole line. */
    char *input;
    size_t start, end, size;
    char unsent[1024]; /* the rest of a reply that its socket had no room for */
    bool is_greeted, is_skipping, has_ended, is_gone;
    /* dotcell's own */
    card_t card;
    sync_t sync;
    bool wants_buttons;
    bool leaves_screen; /* It has shown a screen that stays after it has gone. */
    /* LCDproc's */
    int light;
    uint8_t shared_keys, exclusive_keys;
};

typedef struct screen {
    struct screen *next;
    char name[LONGEST_NAME + 1];
    connection_t *owner; /* NULL if it stays when its client goes */
    priority_t priority;
    uint64_t expires_ns, duration_ns; /* the second is 0 for the service's */
    uint64_t last_shown;              /* counts switches */
    bool has_changed;
    card_t card;
    struct lcdproc_screen *lcdproc; /* from which the card is drawn; or NULL */
} screen_t;

struct service {
    unsigned cols, rows, cell_width;
    uint64_t now_ns, rotate_ns;
    int light; /* whatever the screens say; or UNSET */
    connection_t *connections;
    screen_t *screens, *current, *urgent;
    size_t screen_count, widget_count;
    uint64_t switches;
    uint64_t turned_at_ns; /* to the current screen */
    bool has_switched;     /* since the last drawing; the light counts too */
    /* These say what has changed since the state was saved. Only screens without an owner count. */
    bool has_unsaved_light, has_unsaved_screens;
    bool has_unsaved_updates; /* Their clients are still connected, and would send them again after a restart.
                               */
};

/* ---- deck.c ---- */

/* NULL if there are too many. */
screen_t *add_screen(service_t *service, const char *name, connection_t *owner);
void remove_screen(service_t *service, screen_t *screen);
void set_priority(service_t *service, screen_t *screen, priority_t priority);
/* Chooses the current screen. Returns when that may next change by itself. */
uint64_t choose_screen(service_t *service);
void turn_to_neighbour(service_t *service, bool forwards);

/* ---- admission.c ---- */

/* Returns who is at the other end of a socket. */
origin_t origin_of(int fd);
/* Returns whether a new connection can be added, and if need be marks another as gone to that end. */
bool make_room(service_t *service, const connection_t *newcomer);

/* ---- connection.c ---- */

/* It takes `fd` over, and refuses it if there are too many. Tests give -1. */
connection_t *add_connection(service_t *service, const protocol_t *protocol, int fd);
/* Where the next bytes go. Returns how many there is room for. */
size_t input_room(connection_t *connection, char **place);
void receive(connection_t *connection);
/* Obeys a few lines. Returns whether more are waiting. */
bool obey_lines(service_t *service, connection_t *connection);
/* A client that does not read loses replies, whole. */
__attribute__((format(printf, 2, 3))) void reply(connection_t *connection, const char *format, ...);
__attribute__((format(printf, 2, 3))) void refuse(connection_t *connection, const char *format, ...);
void send_unsent(connection_t *connection);
void drop_the_gone(service_t *service);

/* ---- own.c ---- */

/* Carries out one line of dotcell's own protocol. Returns whether it was understood. */
bool obey_own_request(service_t *service, connection_t *connection, char *line);

/* ---- lcdproc.c, and its widgets in lcdproc_draw.c ---- */

void lcdproc_free(service_t *service, struct lcdproc_screen *screen);
/* Draws the card of the current screen. Returns when it will look different by itself. */
uint64_t lcdproc_draw(service_t *service, screen_t *screen);
void lcdproc_press(service_t *service, unsigned button);

#endif
