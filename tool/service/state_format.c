/* Writes and reads the saved state. Version 1 is these lines of UTF-8:
 *
 *   dotcell state 1
 *   boot ID MILLISECONDS    the kernel's boot_id, and the time since that boot
 *   light PERCENT           or -1
 *   ...                     for each screen, the requests that show it; client.h describes them
 *   end
 *
 * A screen's time limit is what was left of it when the state was saved. Since those requests are stored, a
 * change to them needs a new STATE_VERSION, and this file must go on reading the old one. */
#include "state.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool has_state(const service_t *service) {
    for (const screen_t *screen = service->screens; screen; screen = screen->next)
        if (!screen->owner)
            return true;
    return service->light != UNSET;
}

static void write_screen(FILE *out, const screen_t *screen, uint64_t now_ns) {
    placing_t placing = {.priority = screen->priority, .stays = true};
    append(placing.name, sizeof placing.name, "%s", screen->name);
    if (screen->expires_ns != FOREVER)
        placing.for_ns = later(screen->expires_ns, now_ns + NS_PER_MS) - now_ns;
    write_request_to_show(out, &screen->card, &placing);
}

void write_state(FILE *out, const service_t *service, const boot_time_t *now) {
    (void)fprintf(out, "dotcell state %d\nboot %s %" PRIu64 "\nlight %d\n", STATE_VERSION, now->boot_id,
                  now->ms_since_boot, service->light);
    for (const screen_t *screen = service->screens; screen; screen = screen->next)
        if (!screen->owner)
            write_screen(out, screen, service->now_ns);
    (void)fputs("end\n", out);
}

/* Returns the next line without its end, or NULL if there is no whole one. The next call overwrites it. */
static char *next_line(FILE *in) {
    static char line[LONGEST_REQUEST + 2];
    char *end = fgets(line, sizeof line, in) ? strchr(line, '\n') : NULL;
    if (end)
        *end = '\0';
    return end ? line : NULL;
}

static bool read_header(FILE *in, boot_time_t *saved) {
    char first[32] = "";
    append(first, sizeof first, "dotcell state %d", STATE_VERSION);
    const char *line = next_line(in);
    if (!line || strcmp(line, first) != 0 || (line = next_line(in)) == NULL || strncmp(line, "boot ", 5) != 0)
        return false;
    const char *id = line + 5;
    size_t length = strcspn(id, " ");
    append(saved->boot_id, sizeof saved->boot_id, "%.*s", (int)length, id);
    saved->ms_since_boot = strtoull(id + length, NULL, 10);
    return true;
}

/* Obeys the lines as if a client had sent them. Returns whether all were understood and the line `end` was
 * reached. */
static bool read_requests(FILE *in, service_t *service) {
    connection_t *reader = add_connection(service, &own_protocol, -1);
    if (!reader)
        return false;
    reader->is_greeted = true;
    char *line = next_line(in);
    while (line && strcmp(line, "end") != 0)
        line = obey_own_request(service, reader, line) ? next_line(in) : NULL;
    reader->is_gone = true;
    drop_the_gone(service);
    return line;
}

bool read_state(FILE *in, service_t *service, const boot_time_t *now) {
    boot_time_t saved = {0};
    bool is_whole = read_header(in, &saved) && read_requests(in, service);
    bool keeps_screens =
        is_whole && strcmp(saved.boot_id, now->boot_id) == 0 && saved.ms_since_boot <= now->ms_since_boot;
    while (!keeps_screens && service->screens)
        remove_screen(service, service->screens);
    for (screen_t *screen = service->screens; screen; screen = screen->next)
        if (screen->expires_ns != FOREVER)
            screen->expires_ns -=
                sooner(screen->expires_ns, (now->ms_since_boot - saved.ms_since_boot) * NS_PER_MS);
    if (!is_whole)
        service->light = UNSET;
    return is_whole;
}
