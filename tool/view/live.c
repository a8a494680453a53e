/* Keeps a picture of the module up to date on a terminal. */
#include "view.h"

#include <stdlib.h>
#include <string.h>

#define ERASE_BELOW "\033[J"
#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"

static size_t print_module(FILE *out, const module_t *module, const dotcell_emu_t *emu, bool may_scroll) {
    dotcell_emu_view_t view;
    dotcell_emu_view(emu, &view);
    picture_t picture = picture_of(module, &view);
    size_t lines = is_live_terminal() ? print_dots(out, &picture, this_terminal(), may_scroll) : 0;
    return lines ? lines : print_frame(out, emu, &view);
}

static void return_to_top(const live_t *live) {
    if (live->lines && live->messages == messages_said())
        printf("\r\033[%zuA", live->lines);
}

/* Scrolls what the terminal showed into its history, and keeps the top rows out of all later scrolling. */
static void reserve_top(size_t lines) {
    size_t rows = this_terminal().rows;
    for (size_t row = 0; row < rows; row++)
        putchar('\n');
    printf("\033[%zu;%zur\033[%zu;1H", lines + 1, rows, lines + 1);
}

void live_draw(live_t *live, const module_t *module, const dotcell_emu_t *emu) {
    char *text = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&text, &size);
    if (!memory)
        return;
    size_t lines = print_module(memory, module, emu, false);
    if (fclose(memory) != 0 || (live->drawn && strcmp(text, live->drawn) == 0)) {
        free(text);
        return;
    }
    if (live->pinned) {
        if (!live->lines)
            reserve_top(lines);
        printf(SAVE_CURSOR "\033[H%s" RESTORE_CURSOR, text);
    } else {
        return_to_top(live);
        printf("%s%s", lines == live->lines ? "" : ERASE_BELOW, text);
    }
    (void)fflush(stdout);
    free(live->drawn);
    *live = (live_t){live->pinned, lines, messages_said(), text};
}

void live_end(live_t *live, const module_t *module, const dotcell_emu_t *emu) {
    if (!live->lines) {
        (void)print_module(stdout, module, emu, true);
        return;
    }
    live_draw(live, module, emu);
    if (live->pinned)
        printf(SAVE_CURSOR "\033[r" RESTORE_CURSOR);
}
