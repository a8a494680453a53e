/* The screens, and whose turn it is. */
#include "lcdproc.h"

#include <stdlib.h>

screen_t *add_screen(service_t *service, const char *name, connection_t *owner) {
    screen_t *screen = service->screen_count < MOST_SCREENS ? malloc(sizeof *screen) : NULL;
    if (!screen)
        return NULL;
    *screen =
        (screen_t){.owner = owner, .priority = PRIORITY_NORMAL, .expires_ns = FOREVER, .card = EMPTY_CARD};
    append(screen->name, sizeof screen->name, "%s", name);
    screen_t **link = &service->screens;
    while (*link)
        link = &(*link)->next;
    *link = screen;
    service->screen_count++;
    return screen;
}

/* LCDproc's timeout runs only while its screen shows. */
static void switch_to(service_t *service, screen_t *screen) {
    screen_t *before = service->current;
    if (screen == before)
        return;
    if (before && before->lcdproc) {
        reply(before->owner, "ignore %s", before->name);
        if (before->expires_ns != FOREVER)
            before->lcdproc->timeout_ns =
                later(1, before->expires_ns - sooner(before->expires_ns, service->now_ns));
        before->expires_ns = FOREVER;
    }
    service->current = screen;
    service->has_switched = true;
    service->turned_at_ns = service->now_ns;
    if (!screen)
        return;
    screen->last_shown = ++service->switches;
    if (screen->lcdproc) {
        reply(screen->owner, "listen %s", screen->name);
        screen->expires_ns =
            screen->lcdproc->timeout_ns ? service->now_ns + screen->lcdproc->timeout_ns : FOREVER;
    }
}

void remove_screen(service_t *service, screen_t *screen) {
    if (service->current == screen)
        switch_to(service, NULL);
    if (service->urgent == screen)
        service->urgent = NULL;
    screen_t **link = &service->screens;
    while (*link != screen)
        link = &(*link)->next;
    *link = screen->next;
    service->screen_count--;
    service->has_unsaved_screens |= !screen->owner;
    card_free(&screen->card);
    lcdproc_free(service, screen->lcdproc);
    free(screen);
}

void set_priority(service_t *service, screen_t *screen, priority_t priority) {
    if (priority >= PRIORITY_ALERT && (priority != screen->priority || !screen->owner))
        service->urgent = screen;
    screen->priority = priority;
}

void turn_to_neighbour(service_t *service, bool forwards) {
    screen_t *current = service->current;
    screen_t *found = NULL;
    for (screen_t *screen = current;
         screen && (screen = screen->next ? screen->next : service->screens) != current;)
        if (screen->priority == current->priority && (!found || !forwards))
            found = screen;
    if (found)
        switch_to(service, found);
}

/* Of the highest priority present, the one that was shown last. */
static screen_t *foremost(const service_t *service) {
    screen_t *best = NULL;
    for (screen_t *screen = service->screens; screen; screen = screen->next)
        if (screen->priority != PRIORITY_HIDDEN &&
            (!best || screen->priority > best->priority ||
             (screen->priority == best->priority && screen->last_shown > best->last_shown)))
            best = screen;
    return best;
}

static bool has_rival(const service_t *service) {
    for (const screen_t *screen = service->screens; screen; screen = screen->next)
        if (screen != service->current && screen->priority == service->current->priority)
            return true;
    return false;
}

static uint64_t turn_ends_at(const service_t *service) {
    const screen_t *current = service->current;
    if (!current || !has_rival(service))
        return FOREVER;
    return service->turned_at_ns + (current->duration_ns ? current->duration_ns : service->rotate_ns);
}

uint64_t choose_screen(service_t *service) {
    for (screen_t *screen = service->screens, *next = NULL; screen; screen = next) {
        next = screen->next;
        if (screen->expires_ns <= service->now_ns)
            remove_screen(service, screen);
    }
    screen_t *best = foremost(service);
    switch_to(service, best && service->urgent && service->urgent->priority == best->priority
                           ? service->urgent
                           : best);
    service->urgent = NULL;
    if (service->now_ns >= turn_ends_at(service))
        turn_to_neighbour(service, true);
    uint64_t due = turn_ends_at(service);
    for (const screen_t *screen = service->screens; screen; screen = screen->next)
        due = sooner(due, screen->expires_ns);
    return due;
}
