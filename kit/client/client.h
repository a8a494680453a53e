/* The client's end of `dotcell serve`. The protocol is private to dotcell, and is lines of UTF-8:
 *
 *   dotcell VERSION             ok COLS ROWS
 *   text TEXT                   begins a card; each '\r' ends a row
 *   put COL ROW MARKUP          adds to it
 *   codes COL ROW HEX           adds codes of the module's ROM, two digits each
 *   show NUMBERS... NAME        ok     makes it the screen of that name; see CARD_NUMBERS
 *   remove NAME                 ok
 *   light PERCENT               ok     or -1, to leave it to the screens
 *   sync FOR_BUTTONS            ok BUTTONS, once the module has everything
 *
 * In place of ok there may be `error TEXT`. The service's saved state holds these requests too, so a
 * change to them is a change to that format. */
#ifndef KIT_CLIENT_CLIENT_H
#define KIT_CLIENT_CLIENT_H

#include "panel/panel.h"

#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>

#define SYSTEM_SOCKET_FOLDER "/run/dotcell"

/* A client asks for the oldest version that it can use, so that it also works with an older service. */
typedef enum { FIRST_PROTOCOL = 1, PROTOCOL_WITH_CODES = 2 } protocol_version_t;

enum { LONGEST_NAME = 100, LONGEST_REQUEST = 70000 };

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

enum { SOCKET_NAME_SIZE = sizeof((struct sockaddr_un *)0)->sun_path };

typedef struct client {
    char path[SOCKET_NAME_SIZE];       /* empty if there is no service */
    char named_path[SOCKET_NAME_SIZE]; /* The options gave this one. It may be empty. */
    protocol_version_t version;
    int fd;
    unsigned cols, rows;
    dotcell_linux_t *device;  /* It is never opened, and is NULL if the options name only a socket. */
    unsigned place;           /* This is the display's I2C address or GPIO line. */
    bool tries_every_address; /* The display is a backpack whose address is still to be found. */
} client_t;

/* address.c */
/* These return the address's length; the first 0 with a problem if the path is too long. */
socklen_t socket_address(const char *path, struct sockaddr_un *address, problem_t *problem);
socklen_t abstract_address(const char *name, struct sockaddr_un *address);
/* Returns the I2C address or the GPIO line that tells a started panel from others on its device. */
unsigned place_of(const panel_t *panel, const dotcell_linux_t *device);
/* Gives the abstract name at which the service for that display can be found. */
void name_discovery_socket(dotcell_linux_t *device, unsigned place, char name[SOCKET_NAME_SIZE]);
/* Returns a connection to whoever listens at that name, with or without a random ending, and may use the
 * device. Returns -1 if nobody does. */
int call_discovery_socket(const char *name, dotcell_linux_t *device);
/* Fills in the client's `device`, `place` and `tries_every_address` from options that name a device. */
void client_note_device(client_t *client, const panel_t *panel, const options_t *options);
/* Returns whether a service has the client's device, and if so changes the client's path to that service's.
 */
bool find_service(client_t *client);

/* trust.c */
/* Returns whether the other end of the socket is root, this user, or a user who may write to the device.
 * While the device is missing, that means the owner of SYSTEM_SOCKET_FOLDER, or a member of the group that
 * such devices usually have. */
bool peer_may_use(int fd, dotcell_linux_t *device);

/* client.c */
/* Returns whether there is a service to use. One that the options insist on, and that is not there, is a
 * problem. */
bool client_open(client_t *client, const panel_t *panel, const options_t *options,
                 protocol_version_t version);
/* Looks for a service anew, at the path that the options gave and then by the device. Returns whether there
 * is one. */
bool client_look_for_service(client_t *client, problem_t *problem);
placing_t read_placing(const options_t *options, const char *usual_name, bool stays);
/* Writes the lines that show a card. */
void write_request_to_show(FILE *out, const card_t *card, const placing_t *placing);
/* Returns the same lines as a string, or with no card the line that removes the screen. The caller frees it.
 * It is NULL if memory ran out. */
char *request_for_screen(const card_t *card, const placing_t *placing);
/* Sends whole lines that have one answer, after connecting again if need be. Returns the answer's number. */
int client_ask(client_t *client, const char *request, problem_t *problem);
/* Whether the service has gone since the last request, and with it the screens. */
bool client_is_cut_off(client_t *client);
/* Closes the connection, which the next request makes again. */
void client_disconnect(client_t *client);
/* Closes the connection for good, and frees what client_open() allocated. */
void client_close(client_t *client);

static inline bool has_service(const client_t *client) {
    return *client->path;
}

#endif
