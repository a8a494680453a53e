/* From a client's bytes to its lines, and replies that never wait. */
#include "service.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_SIZE = 2048, LINES_IN_A_TURN = 32 };

connection_t *add_connection(service_t *service, const protocol_t *protocol, int fd) {
    connection_t **link = &service->connections;
    while (*link)
        link = &(*link)->next;
    connection_t fresh = {.protocol = protocol,
                          .fd = fd,
                          .origin = origin_of(fd),
                          .heard_at_ns = service->now_ns,
                          .card = EMPTY_CARD,
                          .light = UNSET};
    connection_t *connection = make_room(service, &fresh) ? malloc(sizeof *connection) : NULL;
    if (!connection) {
        refuse(&fresh, "the service has too many clients; it takes %d", MOST_CLIENTS);
        if (fd >= 0)
            close(fd);
        return NULL;
    }
    *connection = fresh;
    return *link = connection;
}

void send_unsent(connection_t *connection) {
    size_t length = strlen(connection->unsent);
    ssize_t sent = connection->fd < 0
                       ? -1
                       : send(connection->fd, connection->unsent, length, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent < 0 && (connection->fd < 0 || errno != EAGAIN))
        sent = (ssize_t)length;
    if (sent > 0)
        memmove(connection->unsent, connection->unsent + sent, length - (size_t)sent + 1);
}

/* What a client said may come back in a reply, but never as a line of its own. */
__attribute__((format(printf, 3, 0))) static void send_line(connection_t *connection, const char *start,
                                                            const char *format, va_list arguments) {
    char *line = connection->unsent;
    if (*line)
        return;
    append(line, sizeof connection->unsent, "%s", start);
    (void)vsnprintf(line + strlen(line), sizeof connection->unsent - strlen(line) - 1, format, arguments);
    for (char *next = line; *next; next++)
        *next = (char)((uint8_t)*next < ' ' ? '?' : *next);
    append(line, sizeof connection->unsent, "\n");
    send_unsent(connection);
}

void reply(connection_t *connection, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_line(connection, "", format, arguments);
    va_end(arguments);
}

void refuse(connection_t *connection, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_line(connection, connection->protocol->refusal, format, arguments);
    va_end(arguments);
}

size_t input_room(connection_t *connection, char **place) {
    if (connection->start) {
        memmove(connection->input, connection->input + connection->start,
                connection->end - connection->start);
        connection->end -= connection->start;
        connection->start = 0;
    }
    size_t wanted = smaller(larger(FIRST_SIZE, 2 * connection->size), connection->protocol->longest_line + 1);
    char *grown = connection->end == connection->size && wanted > connection->size
                      ? realloc(connection->input, wanted)
                      : NULL;
    if (grown) {
        connection->input = grown;
        connection->size = wanted;
    }
    *place = connection->input ? connection->input + connection->end : NULL;
    return connection->size - connection->end;
}

void receive(connection_t *connection) {
    char *place = NULL;
    size_t room = input_room(connection, &place);
    ssize_t count = room ? recv(connection->fd, place, room, MSG_DONTWAIT) : 0;
    if (count > 0)
        connection->end += (size_t)count;
    else if (room && (count == 0 || (errno != EAGAIN && errno != EINTR)))
        connection->has_ended = true;
}

static char *end_of_line(const connection_t *connection) {
    if (connection->start == connection->end)
        return NULL;
    char *line = connection->input + connection->start;
    size_t length = connection->end - connection->start;
    if (!connection->protocol->has_more_line_ends)
        return memchr(line, '\n', length);
    for (char *next = line; next != line + length; next++)
        if (*next == '\n' || *next == '\r' || *next == '\0')
            return next;
    return NULL;
}

bool obey_lines(service_t *service, connection_t *connection) {
    char *end = end_of_line(connection);
    for (int turn = 0; end && turn < LINES_IN_A_TURN && !connection->sync && !connection->is_gone; turn++) {
        char *line = connection->input + connection->start;
        *end = '\0';
        connection->heard_at_ns = service->now_ns;
        connection->start = (size_t)(end + 1 - connection->input);
        if (!connection->is_skipping)
            connection->protocol->obey(service, connection, line);
        connection->is_skipping = false;
        end = end_of_line(connection);
    }
    if (!end && connection->end - connection->start > connection->protocol->longest_line) {
        if (!connection->is_skipping)
            refuse(connection, "that line is too long; the limit is %zu bytes",
                   connection->protocol->longest_line);
        connection->is_skipping = true;
        connection->start = connection->end;
    }
    connection->is_gone |= connection->has_ended && (!end || connection->sync);
    return end && !connection->sync;
}

void drop_the_gone(service_t *service) {
    for (connection_t **link = &service->connections, *connection = NULL; (connection = *link) != NULL;) {
        if (!connection->is_gone) {
            link = &connection->next;
            continue;
        }
        for (screen_t *screen = service->screens, *next = NULL; screen; screen = next) {
            next = screen->next;
            if (screen->owner == connection)
                remove_screen(service, screen);
        }
        service->has_unsaved_screens |= connection->leaves_screen && service->has_unsaved_updates;
        *link = connection->next;
        if (connection->fd >= 0)
            close(connection->fd);
        card_free(&connection->card);
        free(connection->input);
        free(connection);
    }
}
