/* A clock in big digits. Try: dotcell run -m c220x04 -- build/examples/linux/clock */
#include "display.h"

#include <time.h>

enum { CLOCK_WIDTH = 15 };

int main(void) {
    dotcell_t *lcd = open_display();
    for (;;) {
        char text[8];
        time_t now = time(NULL);
        if (!strftime(text, sizeof text, "%H:%M", localtime(&now)))
            return 1;
        dotcell_move(lcd, (uint8_t)((dotcell_cols(lcd) - CLOCK_WIDTH) / 2), 0);
        dotcell_big(lcd, text, dotcell_rows(lcd));
        keep_showing(lcd, 1000);
    }
}
