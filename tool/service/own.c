/* dotcell's own protocol, which client.h describes. */
#include "service.h"

#include <stdlib.h>
#include <string.h>

/* Reads on past the number and one space. */
static bool read_number(char **text, int64_t least, int64_t most, int64_t *number) {
    char *start = *text;
    *number = strtoll(start, text, 10);
    bool is_valid = *text != start && *number >= least && *number <= most && (**text == ' ' || !**text);
    *text += **text == ' ';
    return is_valid;
}

/* A screen without a name is its connection's own. */
static screen_t *screen_called(const service_t *service, const connection_t *connection, const char *name) {
    screen_t *screen = service->screens;
    while (screen &&
           (screen->lcdproc || strcmp(screen->name, name) != 0 || (!*name && screen->owner != connection)))
        screen = screen->next;
    return screen;
}

static bool read_card_numbers(char **text, int64_t numbers[CARD_NUMBERS]) {
    static const int64_t ranges[CARD_NUMBERS][2] = {[CARD_WRAP] = {0, 1},
                                                    [CARD_MARQUEE] = {0, 1},
                                                    [CARD_MARKUP] = {0, 1},
                                                    [CARD_ALIGN] = {DOTCELL_LEFT, DOTCELL_RIGHT},
                                                    [CARD_FROM_THE_END] = {0, 1},
                                                    [CARD_BACKLIGHT] = {UNSET, 100},
                                                    [CARD_CONTRAST] = {UNSET, 100},
                                                    [CARD_CURSOR] = {UNSET, DOTCELL_CURSOR_BOTH},
                                                    [CARD_COLOR] = {UNSET, 0xFFFFFF},
                                                    [CARD_CURSOR_COL] = {UNSET, UINT8_MAX},
                                                    [CARD_CURSOR_ROW] = {UNSET, UINT8_MAX},
                                                    [CARD_PRIORITY] = {PRIORITY_BACKGROUND, PRIORITY_ALERT},
                                                    [CARD_STAYS] = {0, 1},
                                                    [CARD_FOR_MS] = {0, FOREVER / NS_PER_MS}};
    for (size_t index = 0; index < CARD_NUMBERS; index++)
        if (!read_number(text, ranges[index][0], ranges[index][1], &numbers[index]))
            return false;
    return true;
}

static bool show(service_t *service, connection_t *connection, char *rest) {
    int64_t numbers[CARD_NUMBERS];
    if (!read_card_numbers(&rest, numbers) || strlen(rest) > LONGEST_NAME)
        return false;
    screen_t *screen = screen_called(service, connection, rest);
    if (!screen && (screen = add_screen(service, rest, connection)) == NULL) {
        refuse(connection, "the service has too many screens; it takes %d, so --remove some", MOST_SCREENS);
        return true;
    }
    card_free(&screen->card);
    screen->card = (card_t){.text = connection->card.text,
                            .puts = connection->card.puts,
                            .last_put = connection->card.last_put,
                            .from_the_end = numbers[CARD_FROM_THE_END],
                            .style = {numbers[CARD_WRAP], numbers[CARD_MARQUEE], numbers[CARD_MARKUP],
                                      (dotcell_align_t)numbers[CARD_ALIGN]},
                            .looks = {(int)numbers[CARD_BACKLIGHT], (int)numbers[CARD_CONTRAST],
                                      (int)numbers[CARD_CURSOR], (int32_t)numbers[CARD_COLOR]},
                            .cursor_col = (int)numbers[CARD_CURSOR_COL],
                            .cursor_row = (int)numbers[CARD_CURSOR_ROW]};
    connection->card = EMPTY_CARD;
    screen->has_changed = true;
    bool stays = numbers[CARD_STAYS] && *rest;
    service->has_unsaved_screens |= !stays && !screen->owner;
    service->has_unsaved_updates |= stays;
    connection->leaves_screen |= stays;
    screen->owner = stays ? NULL : connection;
    screen->expires_ns =
        numbers[CARD_FOR_MS] ? service->now_ns + (uint64_t)numbers[CARD_FOR_MS] * NS_PER_MS : FOREVER;
    set_priority(service, screen, (priority_t)numbers[CARD_PRIORITY]);
    reply(connection, "ok");
    return true;
}

static bool put_codes(card_t *card, unsigned col, unsigned row, const char *digits) {
    uint8_t codes[MOST_COLS];
    size_t length = strspn(digits, "0123456789abcdef");
    if (digits[length] || length % 2 || length / 2 > MOST_COLS)
        return false;
    for (size_t index = 0; index < length / 2; index++) {
        codes[index] = hex_byte(digits + 2 * index);
        if (codes[index] < FIRST_ROM_CODE)
            return false;
    }
    return card_put_codes(card, col, row, codes, length / 2);
}

static bool greet(const service_t *service, connection_t *connection, char *rest) {
    int64_t version = 0;
    connection->is_greeted = read_number(&rest, FIRST_PROTOCOL, PROTOCOL_WITH_CODES, &version);
    if (connection->is_greeted)
        reply(connection, "ok %u %u", service->cols, service->rows);
    else
        refuse(connection, "the service is from another release of dotcell; restart it");
    return true;
}

bool obey_own_request(service_t *service, connection_t *connection, char *line) {
    enum { GREET, TEXT, PUT, CODES, SHOW_CARD, REMOVE, SET_LIGHT, SYNC };
    size_t length = strcspn(line, " ");
    int verb = find_choice("dotcell|text|put|codes|show|remove|light|sync", line, length);
    char *rest = line + length + (line[length] == ' ');
    int64_t first = 0;
    int64_t second = 0;
    if (verb == GREET)
        return greet(service, connection, rest);
    if (!connection->is_greeted)
        return false;
    if (verb == TEXT) {
        card_set_text(&connection->card, strdup(rest));
    } else if ((verb == PUT || verb == CODES) && read_number(&rest, 0, UINT8_MAX, &first) &&
               read_number(&rest, 0, UINT8_MAX, &second)) {
        if (verb == CODES)
            return put_codes(&connection->card, (unsigned)first, (unsigned)second, rest);
        card_put(&connection->card, (unsigned)first, (unsigned)second, rest, &(problem_t){0});
    } else if (verb == REMOVE) {
        screen_t *screen = screen_called(service, connection, rest);
        if (screen)
            remove_screen(service, screen);
        reply(connection, "ok");
    } else if (verb == SET_LIGHT && read_number(&rest, UNSET, 100, &first)) {
        service->has_unsaved_light |= service->light != first;
        service->light = (int)first;
        service->has_switched = true;
        reply(connection, "ok");
    } else if (verb == SYNC && read_number(&rest, 0, 1, &first)) {
        connection->sync = SYNC_ASKED;
        connection->wants_buttons = first;
    } else {
        return verb == SHOW_CARD && show(service, connection, rest);
    }
    return true;
}

static void obey(service_t *service, connection_t *connection, char *line) {
    if (!obey_own_request(service, connection, line))
        refuse(connection, "that is not dotcell's protocol; use `dotcell show`, or --lcdproc for LCDproc's");
}

const protocol_t own_protocol = {.longest_line = LONGEST_REQUEST, .refusal = "error ", .obey = obey};
