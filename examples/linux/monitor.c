/* Load, memory and disk. Try: dotcell run -m cfa634 -- build/examples/linux/monitor */
#include "display.h"

#include <stdio.h>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>

static void draw_gauge(dotcell_t *lcd, uint8_t row, const char *label, uint64_t used, uint64_t all) {
    char figure[8];
    uint16_t percent = (uint16_t)(used < all ? 100 * used / all : 100);
    (void)snprintf(figure, sizeof figure, "%u%%", percent);
    dotcell_move(lcd, 0, row);
    dotcell_field(lcd, label, 5, DOTCELL_LEFT);
    dotcell_bar(lcd, (uint8_t)(dotcell_cols(lcd) - 9), percent, 100);
    dotcell_field(lcd, figure, 4, DOTCELL_RIGHT);
}

int main(void) {
    dotcell_t *lcd = open_display();
    struct sysinfo system;
    struct statvfs disk;
    while (sysinfo(&system) == 0 && statvfs("/", &disk) == 0) {
        char uptime[48];
        draw_gauge(lcd, 0, "Load", system.loads[0], (uint64_t)get_nprocs() << SI_LOAD_SHIFT);
        draw_gauge(lcd, 1, "RAM", system.totalram - system.freeram, system.totalram);
        /* What is drawn below the last row is dropped, so two-row modules need no case of their own. */
        draw_gauge(lcd, 2, "Disk", disk.f_blocks - disk.f_bfree, disk.f_blocks);
        (void)snprintf(uptime, sizeof uptime, "up %ld h %ld min", system.uptime / 3600,
                       system.uptime / 60 % 60);
        dotcell_move(lcd, 0, 3);
        dotcell_field(lcd, uptime, dotcell_cols(lcd), DOTCELL_CENTER);
        keep_showing(lcd, 1000);
    }
    return 1;
}
