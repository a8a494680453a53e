/* The client's end of `dotcell serve`. The protocol is private to dotcell, and is lines of UTF-8:
 *
 *   dotcell VERSION             ok COLS ROWS
 *   text TEXT                   begins a card; each '\r' ends a row
 *   put COL ROW MARKUP          adds to it
 *   show NUMBERS... NAME        ok     makes it the screen of that name; see CARD_NUMBERS
 *   remove NAME                 ok
 *   light PERCENT               ok     or -1, to leave it to the screens
 *   sync FOR_BUTTONS            ok BUTTONS, once the module has everything
 *
 * In place of ok there may be `error TEXT`. A service that has a device also listens at a name made from that
 * device, in Linux's abstract namespace, and tells whoever calls there where its socket is. */
#ifndef KIT_CLIENT_CLIENT_H
#define KIT_CLIENT_CLIENT_H

#include "panel/panel.h"

#include <sys/socket.h>
#include <sys/un.h>

enum { PROTOCOL_VERSION = 1, LONGEST_NAME = 100, LONGEST_REQUEST = 70000 };

/* Those of LCDproc, of which dotcell's own are three. */
typedef enum {
    PRIORITY_HIDDEN,
    PRIORITY_BACKGROUND,
    PRIORITY_NORMAL,
    PRIORITY_FOREGROUND,
    PRIORITY_ALERT,
    PRIORITY_INPUT
} priority_t;

enum {
    CARD_WRAP,
    CARD_MARQUEE,
    CARD_MARKUP,
    CARD_ALIGN,
    CARD_FROM_THE_END,
    CARD_BACKLIGHT,
    CARD_CONTRAST,
    CARD_CURSOR,
    CARD_COLOR,
    CARD_CURSOR_COL,
    CARD_CURSOR_ROW,
    CARD_PRIORITY,
    CARD_STAYS,
    CARD_FOR_MS,
    CARD_NUMBERS
};

/* Where a card goes in a service. */
typedef struct {
    char name[LONGEST_NAME + 1]; /* empty for one that is the connection's own */
    priority_t priority;
    bool stays;      /* after its client has gone */
    uint64_t for_ns; /* 0 for no limit */
} placing_t;

typedef struct {
    char path[sizeof((struct sockaddr_un *)0)->sun_path]; /* empty if there is no service */
    int fd;
    unsigned cols, rows;
} client_t;

/* address.c */
/* These return the address's length; the first 0 with a problem if the path is too long. */
socklen_t socket_address(const char *path, struct sockaddr_un *address, problem_t *problem);
/* For the display at that I2C address or GPIO line of a device. */
socklen_t beacon_address(dotcell_linux_t *device, unsigned place, struct sockaddr_un *address);
/* That address or line, for a panel that has been started. */
unsigned place_of(const panel_t *panel, const dotcell_linux_t *device);
/* Leaves the path empty if no service has the display that the options describe. */
void find_service(client_t *client, const panel_t *panel, const options_t *options);

/* client.c */
/* Returns whether there is a service to use. One that the options insist on, and that is not there, is a
 * problem. */
bool client_open(client_t *client, const panel_t *panel, const options_t *options);
placing_t read_placing(const options_t *options, const char *usual_name, bool stays);
/* The request that shows a card. The caller frees it; NULL if memory ran out. */
char *request_to_show(const card_t *card, const placing_t *placing);
/* Sends whole lines that have one answer, after connecting again if need be. Returns the answer's number. */
int client_ask(client_t *client, const char *request, problem_t *problem);
/* Whether the service has gone since the last request, and with it the screens. */
bool client_is_cut_off(client_t *client);
void client_close(client_t *client);

static inline bool has_service(const client_t *client) {
    return *client->path;
}

#endif
