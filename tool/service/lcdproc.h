/* A screen as LCDproc's clients describe it. Positions count from 1, and times are in ticks. */
#ifndef TOOL_SERVICE_LCDPROC_H
#define TOOL_SERVICE_LCDPROC_H

#include "service.h"

#define WIDGET_KINDS "string|hbar|vbar|icon|title|scroller|frame|num"
typedef enum {
    WIDGET_STRING,
    WIDGET_HBAR,
    WIDGET_VBAR,
    WIDGET_ICON,
    WIDGET_TITLE,
    WIDGET_SCROLLER,
    WIDGET_FRAME,
    WIDGET_NUM
} widget_kind_t;

/* A light is UNSET, or these bits. */
enum { LIGHT_ON = 1, LIGHT_BLINKS = 2, LIGHT_FLASHES = 4 };

typedef struct widget {
    struct widget *next;
    const struct widget *frame; /* that it is in, or NULL */
    widget_kind_t kind;
    int x, y, right, bottom; /* a num's y is its digit */
    int width, height;       /* of what is in a frame */
    int value;               /* a bar's dots, an icon, or a speed */
    char direction;
    uint32_t *text;
    int length;
    uint64_t text_since_ns;
    char name[];
} widget_t;

typedef struct lcdproc_screen {
    widget_t *widgets, **end;
    size_t widget_count;
    int width, height, light, cursor, cursor_x, cursor_y;
    uint64_t timeout_ns; /* of showing that it has left; 0 for no limit */
} lcdproc_screen_t;

enum { MOST_WORDS = 40, FULL_BLOCK = 0x2588 };

/* One line, taken apart. */
typedef struct {
    service_t *service;
    connection_t *client;
    char *words[MOST_WORDS];
    int count;
    screen_t *screen; /* that the second word names, for the commands that have one */
} request_t;

/* lcdproc.c: as atoi(), but within a range in which sums cannot overflow. */
int lcdproc_number(const char *word);
/* Refuses the request with `problem`, or replies "success" if that is NULL. */
void lcdproc_answer(const request_t *request, const char *problem);

/* lcdproc_widgets.c */
void widget_add(request_t *request);
void widget_del(request_t *request);
void widget_set(request_t *request);

/* lcdproc_draw.c: -1 if there is none. */
int icon_called(const char *name);

#endif
