/* LCDproc's protocol 0.3, as LCDd 0.5.9 speaks it: its words, clients and screens. */
#include "lcdproc.h"

#include <stdlib.h>
#include <string.h>

static const char *const key_names[BUTTON_COUNT] = {"Enter", "Right", "Down", "Up",
                                                    "Left"}; /* by their bits */

int lcdproc_number(const char *word) {
    enum { LARGEST = 1 << 24 };
    long number = strtol(word, NULL, 10);
    return number > LARGEST ? LARGEST : number < -LARGEST ? -LARGEST : (int)number;
}

/* Reads a word in place, and returns what follows it, or NULL. It may be in "quotes" or {braces}. */
static char *take_word(char *next) {
    char *out = next;
    char closer = '\0';
    for (; *next && (closer ? *next != closer : !strchr(" \t", *next)); next++) {
        if (*next == '\\') {
            if (!*++next)
                return NULL;
            *out++ = (char)(strchr("nrt", *next) ? ' ' : *next);
        } else if (!closer && (*next == '"' || *next == '{')) {
            closer = *next == '{' ? '}' : '"';
        } else {
            *out++ = *next;
        }
    }
    char *rest = *next ? next + 1 : closer ? NULL : next;
    *out = '\0';
    return rest;
}

static bool split(request_t *request, char *line) {
    while (line && *(line += strspn(line, " \t"))) {
        if (request->count == MOST_WORDS)
            return false;
        request->words[request->count++] = line;
        line = take_word(line);
    }
    return line;
}

static int choice(const char *choices, const char *word) {
    return find_choice(choices, word, strlen(word));
}

void lcdproc_answer(const request_t *request, const char *problem) {
    if (problem)
        refuse(request->client, "%s", problem);
    else
        reply(request->client, "success");
}

static void succeed(request_t *request) {
    lcdproc_answer(request, NULL);
}

/* ---- Clients ---- */

static void hello(request_t *request) {
    const service_t *service = request->service;
    request->client->is_greeted = true;
    reply(request->client, "connect LCDproc 0.5.9 protocol 0.3 lcd wid %u hgt %u cellwid %u cellhgt 8",
          service->cols, service->rows, service->cell_width);
}

static void bye(request_t *request) {
    request->client->is_gone = true;
}

static void noop(request_t *request) {
    reply(request->client, "noop complete");
}

static void info(request_t *request) {
    reply(request->client, "dotcell " DOTCELL_VERSION);
}

static bool change_light(int *light, const char *word) {
    enum { OFF, ON, TOGGLE, BLINK, FLASH, OPEN };
    int mode = choice("off|on|toggle|blink|flash|open", word);
    if (mode == OFF || mode == ON || mode == OPEN)
        *light = mode == OPEN ? UNSET : mode;
    else if (mode == TOGGLE && (*light == 0 || *light == LIGHT_ON))
        *light ^= LIGHT_ON;
    else if (mode == BLINK || mode == FLASH)
        *light = (*light == UNSET ? LIGHT_ON : *light) | (mode == BLINK ? LIGHT_BLINKS : LIGHT_FLASHES);
    return mode >= 0;
}

static void backlight(request_t *request) {
    (void)change_light(&request->client->light, request->words[1]);
    if (request->service->current)
        request->service->current->has_changed = true;
    succeed(request);
}

/* Keys that the shield lacks can be asked for, and never come. */
static uint8_t key_called(const char *name) {
    for (unsigned place = 0; place < BUTTON_COUNT; place++)
        if (strcmp(name, key_names[place]) == 0)
            return (uint8_t)(1U << place);
    return 0;
}

static void client_add_key(request_t *request) {
    bool exclusively = strcmp(request->words[1], "-exclusively") == 0;
    for (int index = 1; index < request->count; index++) {
        uint8_t key = key_called(request->words[index]);
        bool is_taken = false;
        for (const connection_t *other = request->service->connections; other; other = other->next)
            is_taken |= other != request->client &&
                        (key & (other->exclusive_keys | (exclusively ? other->shared_keys : 0)));
        if (is_taken)
            refuse(request->client, "Could not reserve key \"%s\"", request->words[index]);
        else
            *(exclusively ? &request->client->exclusive_keys : &request->client->shared_keys) |= key;
    }
    succeed(request);
}

static void client_del_key(request_t *request) {
    for (int index = 1; index < request->count; index++) {
        request->client->shared_keys &= (uint8_t)~key_called(request->words[index]);
        request->client->exclusive_keys &= (uint8_t)~key_called(request->words[index]);
    }
    succeed(request);
}

/* Left and right turn the screens, unless a client has asked for them. */
void lcdproc_press(service_t *service, unsigned button) {
    for (connection_t *client = service->connections; client; client = client->next) {
        bool is_shown = service->current && service->current->owner == client;
        if ((client->exclusive_keys | (is_shown ? client->shared_keys : 0)) >> button & 1) {
            reply(client, "key %s", key_names[button]);
            return;
        }
    }
    if (1U << button & (DOTCELL_BUTTON_LEFT | DOTCELL_BUTTON_RIGHT))
        turn_to_neighbour(service, 1U << button == DOTCELL_BUTTON_RIGHT);
}

/* ---- Screens ---- */

static screen_t *screen_called(const request_t *request) {
    screen_t *screen = request->service->screens;
    while (screen && (screen->owner != request->client || strcmp(screen->name, request->words[1]) != 0))
        screen = screen->next;
    return screen;
}

static void screen_add(request_t *request) {
    service_t *service = request->service;
    if (screen_called(request)) {
        refuse(request->client, "Screen already exists");
        return;
    }
    lcdproc_screen_t *own = strlen(request->words[1]) <= LONGEST_NAME ? malloc(sizeof *own) : NULL;
    screen_t *screen = own ? add_screen(service, request->words[1], request->client) : NULL;
    if (!screen) {
        free(own);
        refuse(request->client, "too many screens, or too long a name; the limits are %d and %d bytes",
               MOST_SCREENS, LONGEST_NAME);
        return;
    }
    *own = (lcdproc_screen_t){.width = (int)service->cols,
                              .height = (int)service->rows,
                              .light = UNSET,
                              .cursor_x = 1,
                              .cursor_y = 1};
    own->end = &own->widgets;
    screen->lcdproc = own;
    succeed(request);
}

static void screen_del(request_t *request) {
    succeed(request);
    remove_screen(request->service, request->screen);
}

static int priority_called(const char *word) {
    int number = lcdproc_number(word); /* as protocol 0.2 had them */
    if (number > 0)
        return number <= 64 ? PRIORITY_FOREGROUND : number < 192 ? PRIORITY_NORMAL : PRIORITY_BACKGROUND;
    return choice("hidden|background|info|foreground|alert|input", word);
}

/* Returns what is wrong, or NULL. */
static const char *set_option(service_t *service, screen_t *screen, const char *option, const char *word) {
    enum {
        NAME,
        HEARTBEAT,
        PRIORITY,
        BACKLIGHT,
        CURSOR,
        CURSOR_X,
        CURSOR_Y,
        DURATION,
        TIMEOUT,
        WIDTH,
        HEIGHT
    };
    static const int cursors[] = {DOTCELL_CURSOR_OFF, DOTCELL_CURSOR_BLINK, DOTCELL_CURSOR_UNDERLINE,
                                  DOTCELL_CURSOR_BLINK};
    lcdproc_screen_t *own = screen->lcdproc;
    int number = lcdproc_number(word);
    int which =
        choice("name|heartbeat|priority|backlight|cursor|cursor_x|cursor_y|duration|timeout|wid|hgt", option);
    if (which >= DURATION && number <= 0)
        return NULL;
    switch (which) {
    case NAME:
    case HEARTBEAT: return NULL;
    case PRIORITY:
        if (priority_called(word) < 0)
            return "invalid argument at -priority";
        set_priority(service, screen, (priority_t)priority_called(word));
        return NULL;
    case BACKLIGHT: return change_light(&own->light, word) ? NULL : "unknown backlight mode";
    case CURSOR:
        number = choice("off|on|under|block", word);
        own->cursor = number < 0 ? own->cursor : cursors[number];
        return NULL;
    case CURSOR_X:
    case CURSOR_Y:
        if (number <= 0 || number > (which == CURSOR_X ? own->width : own->height))
            return "Cursor position outside screen";
        *(which == CURSOR_X ? &own->cursor_x : &own->cursor_y) = number;
        return NULL;
    case DURATION: screen->duration_ns = (uint64_t)number * TICK_NS; return NULL;
    case TIMEOUT:
        own->timeout_ns = (uint64_t)number * TICK_NS;
        screen->expires_ns = screen == service->current ? service->now_ns + own->timeout_ns : FOREVER;
        return NULL;
    case WIDTH: own->width = number; return NULL;
    case HEIGHT: own->height = number; return NULL;
    default: return "invalid parameter";
    }
}

/* Each option gets a reply of its own. */
static void screen_set(request_t *request) {
    for (int index = 2; index < request->count; index += 2) {
        const char *option = request->words[index] + (*request->words[index] == '-');
        const char *problem = index + 1 < request->count ? set_option(request->service, request->screen,
                                                                      option, request->words[index + 1])
                                                         : "that option requires a parameter";
        lcdproc_answer(request, problem);
    }
}

/* ---- Commands ---- */

static const struct {
    const char *name, *usage;
    int least_words, most_words;
    bool names_screen;
    void (*obey)(request_t *request);
} commands[] = {
    {"hello", "", 1, MOST_WORDS, false, hello},
    {"bye", "", 1, MOST_WORDS, false, bye},
    {"noop", "", 1, MOST_WORDS, false, noop},
    {"info", "", 1, MOST_WORDS, false, info},
    {"output", "{on|off|<num>}", 2, 2, false, succeed},
    {"backlight", "{on|off|toggle|blink|flash}", 2, 2, false, backlight},
    {"client_set", "-name <name>", 3, 3, false, succeed},
    {"client_add_key", "[-exclusively|-shared] {<key>}+", 2, MOST_WORDS, false, client_add_key},
    {"client_del_key", "{<key>}+", 2, MOST_WORDS, false, client_del_key},
    {"screen_add", "<screenid>", 2, 2, false, screen_add},
    {"screen_del", "<screenid>", 2, 2, true, screen_del},
    {"screen_set", "<screenid> {-<option> <value>}+", 3, MOST_WORDS, true, screen_set},
    {"widget_add", "<screenid> <widgetid> <widgettype> [-in <id>]", 4, 6, true, widget_add},
    {"widget_del", "<screenid> <widgetid>", 3, 3, true, widget_del},
    {"widget_set", "<screenid> <widgetid> <data>", 4, MOST_WORDS, true, widget_set},
};

static void dispatch(request_t *request) {
    connection_t *client = request->client;
    const char *name = request->words[0];
    size_t index = 0;
    while (index < COUNT_OF(commands) && strcmp(name, commands[index].name) != 0)
        index++;
    if (strncmp(name, "menu_", 5) == 0) {
        refuse(client, "dotcell has no menus");
    } else if (index == COUNT_OF(commands)) {
        refuse(client, "Invalid command \"%.40s\"", name);
    } else if (!client->is_greeted && commands[index].obey != hello && commands[index].obey != bye) {
        refuse(client, "say hello first");
    } else if (request->count < commands[index].least_words || request->count > commands[index].most_words) {
        refuse(client, "Usage: %s %s", name, commands[index].usage);
    } else if (commands[index].names_screen && (request->screen = screen_called(request)) == NULL) {
        refuse(client, "Unknown screen id");
    } else {
        if (request->screen)
            request->screen->has_changed = true;
        commands[index].obey(request);
    }
}

static void obey(service_t *service, connection_t *connection, char *line) {
    request_t request = {.service = service, .client = connection};
    if (!split(&request, line))
        refuse(connection, "Could not parse command");
    else if (request.count)
        dispatch(&request);
}

const protocol_t lcdproc_protocol = {
    .longest_line = LONGEST_LCDPROC_LINE, .has_more_line_ends = true, .refusal = "huh? ", .obey = obey};
