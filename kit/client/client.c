#include "client.h"
#include "device.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { PATIENCE_S = 5, LONGEST_ANSWER = 1024 };

void client_disconnect(client_t *client) {
    if (has_service(client) && client->fd >= 0)
        close(client->fd);
    client->fd = -1;
}

void client_close(client_t *client) {
    client_disconnect(client);
    dotcell_linux_close(client->device);
    client->device = NULL;
}

static bool send_all(const client_t *client, const char *text) {
    for (size_t left = strlen(text); left;) {
        ssize_t sent = send(client->fd, text, left, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        text += sent < 0 ? 0 : sent;
        left -= sent < 0 ? 0 : (size_t)sent;
    }
    return true;
}

static bool receive_line(const client_t *client, char answer[LONGEST_ANSWER]) {
    size_t length = 0;
    while (length < LONGEST_ANSWER && (!length || answer[length - 1] != '\n')) {
        ssize_t count = recv(client->fd, answer + length, LONGEST_ANSWER - length, 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        length += count < 0 ? 0 : (size_t)count;
    }
    answer[length - 1] = '\0';
    return true;
}

/* Returns what follows "ok", or NULL. A service that refuses a client says why before it hangs up. */
static const char *exchange(client_t *client, const char *request, char answer[LONGEST_ANSWER],
                            problem_t *problem) {
    (void)send_all(client, request);
    if (!receive_line(client, answer)) {
        complain_of_device(problem,
                           "the service at %s has stopped answering; see whether `dotcell serve` still runs",
                           client->path);
        client_disconnect(client);
    } else if (strncmp(answer, "ok", 2) == 0) {
        return answer + 2;
    } else {
        complain_of_device(problem, "%s",
                           strncmp(answer, "error ", 6) == 0 ? answer + 6 : "that is not dotcell's service");
    }
    return NULL;
}

static void explain_refusal(const client_t *client, problem_t *problem) {
    if (errno == EACCES)
        complain_of_device(problem,
                           "no permission for %s; join the group that `ls -l` shows for it, and log in again",
                           client->path);
    else
        complain_of_device(problem, "no service answers at %s: %s; start `dotcell serve`", client->path,
                           strerror(errno));
}

static bool connect_to_path(client_t *client, problem_t *problem) {
    struct sockaddr_un address;
    const struct timeval patience = {.tv_sec = PATIENCE_S};
    socklen_t length = socket_address(client->path, &address, problem);
    client->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    char hello[32] = "";
    char answer[LONGEST_ANSWER];
    const char *size = NULL;
    append(hello, sizeof hello, "dotcell %d\n", client->version);
    if (client->fd < 0 || setsockopt(client->fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) < 0 ||
        setsockopt(client->fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience) < 0 ||
        connect(client->fd, (struct sockaddr *)&address, length) < 0)
        explain_refusal(client, problem);
    else if (client->device && !peer_may_use(client->fd, client->device))
        complain_of_device(
            problem,
            "the program at %s runs as a user who may not use %s, so it gets no text; stop it, or "
            "add -d none if it is a service on the emulator",
            client->path, client->device->name);
    else
        size = exchange(client, hello, answer, problem);
    if (!size) {
        client_disconnect(client);
        return false;
    }
    char *rest = NULL;
    client->cols = (unsigned)later(1, sooner(strtoul(size, &rest, 10), UINT8_MAX));
    client->rows = (unsigned)later(1, sooner(strtoul(rest, NULL, 10), PAGE_LINES));
    return true;
}

/* A service listens at another path than the expected one if a stranger has taken that. So when the path
 * fails, the service is looked for by its device. */
static bool connect_to_service(client_t *client, problem_t *problem) {
    problem_t at_path = {0};
    if (connect_to_path(client, &at_path))
        return true;
    if (client->device && find_service(client))
        return connect_to_path(client, problem);
    complain_of_device(problem, "%s", at_path.text);
    return false;
}

bool client_look_for_service(client_t *client, problem_t *problem) {
    client_disconnect(client);
    memcpy(client->path, client->named_path, sizeof client->path);
    if (has_service(client) && connect_to_path(client, &(problem_t){0}))
        return true;
    *client->path = '\0';
    if (client->device && find_service(client))
        (void)connect_to_path(client, problem);
    return has_service(client);
}

/* A socket that is only in the environment or a config file gives way to a device, if nothing listens there.
 */
bool client_open(client_t *client, const panel_t *panel, const options_t *options,
                 protocol_version_t version) {
    const char *path = options->values[OPTION_SOCKET];
    bool has_device = options->values[OPTION_DEVICE];
    *client = (client_t){.fd = -1, .version = version};
    if (path && !socket_address(path, &(struct sockaddr_un){0}, options->problem))
        return false;
    append(client->named_path, sizeof client->named_path, "%s", path ? path : "");
    if (has_device)
        client_note_device(client, panel, options);
    if (!path || (has_device && options->sources[OPTION_SOCKET]))
        return client_look_for_service(client, options->problem);
    memcpy(client->path, client->named_path, sizeof client->path);
    (void)connect_to_service(client, options->problem);
    return has_service(client);
}

bool client_is_cut_off(client_t *client) {
    char byte = 0;
    if (client->fd >= 0 && (recv(client->fd, &byte, 1, MSG_DONTWAIT) >= 0 || errno != EAGAIN))
        client_disconnect(client);
    return client->fd < 0;
}

int client_ask(client_t *client, const char *request, problem_t *problem) {
    char answer[LONGEST_ANSWER];
    if (!request)
        complain_of_device(problem, "out of memory");
    if (!request || (client_is_cut_off(client) && !connect_to_service(client, problem)))
        return 0;
    const char *number = exchange(client, request, answer, problem);
    return number ? (int)strtol(number, NULL, 10) : 0;
}

placing_t read_placing(const options_t *options, const char *usual_name, bool stays) {
    static const priority_t priorities[] = {PRIORITY_BACKGROUND, PRIORITY_NORMAL, PRIORITY_ALERT};
    const char *name = options->values[OPTION_SCREEN] ? options->values[OPTION_SCREEN] : usual_name;
    placing_t placing = {
        .priority = priorities[option_choice(options, OPTION_PRIORITY, "background|normal|alert", 1)],
        .stays = stays,
        .for_ns = option_time(options, OPTION_FOR, NS_PER_MS, 0)};
    if (options->values[OPTION_SCREEN] && (!*name || strlen(name) > LONGEST_NAME || strpbrk(name, "\r\n")))
        reject(options, OPTION_SCREEN, "give one line of up to %d bytes", LONGEST_NAME);
    append(placing.name, sizeof placing.name, "%s", name);
    return placing;
}

static void write_put(FILE *out, const put_t *put) {
    (void)fprintf(out, "%s %u %u %s", put->has_codes ? "codes" : "put", put->col, put->row,
                  put->has_codes ? "" : put->markup);
    for (size_t index = 0; put->has_codes && index < put->width; index++)
        (void)fprintf(out, "%02x", (uint8_t)put->markup[index]);
    (void)fputc('\n', out);
}

void write_request_to_show(FILE *out, const card_t *card, const placing_t *placing) {
    const int64_t numbers[CARD_NUMBERS] = {[CARD_WRAP] = card->style.wrap,
                                           [CARD_MARQUEE] = card->style.marquee,
                                           [CARD_MARKUP] = card->style.markup,
                                           [CARD_ALIGN] = card->style.align,
                                           [CARD_FROM_THE_END] = card->from_the_end,
                                           [CARD_BACKLIGHT] = card->looks.backlight,
                                           [CARD_CONTRAST] = card->looks.contrast,
                                           [CARD_CURSOR] = card->looks.cursor,
                                           [CARD_COLOR] = card->looks.color,
                                           [CARD_CURSOR_COL] = card->cursor_col,
                                           [CARD_CURSOR_ROW] = card->cursor_row,
                                           [CARD_PRIORITY] = placing->priority,
                                           [CARD_STAYS] = placing->stays,
                                           [CARD_FOR_MS] = (int64_t)(placing->for_ns / NS_PER_MS)};
    (void)fprintf(out, "text %s\n", card->text ? card->text : "");
    for (const put_t *put = card->puts; put; put = put->next)
        write_put(out, put);
    (void)fputs("show", out);
    for (size_t index = 0; index < CARD_NUMBERS; index++)
        (void)fprintf(out, " %" PRId64, numbers[index]);
    (void)fprintf(out, " %s\n", placing->name);
}

char *request_for_screen(const card_t *card, const placing_t *placing) {
    char *request = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&request, &size);
    if (!out)
        return NULL;
    if (card)
        write_request_to_show(out, card, placing);
    else
        (void)fprintf(out, "remove %s\n", placing->name);
    (void)fclose(out);
    return request;
}
