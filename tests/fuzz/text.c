/* Any bytes as text, through the library and through the tool's decoders; VARIANT 1 adds markup.
 * Whatever they are, they must reach the glass as text: no rule broken, and no setting changed. */
#include "fuzz.h"
#include "input/input.h"
#include "screen/screen.h"

#include <string.h>

static rig_t rig, fresh;

static void check_glass(void) {
    require(dotcell_flush(&rig.lcd) == DOTCELL_OK && !*rules_broken(&rig.emu));
    dotcell_emu_view_t view = view_of(&rig.emu);
    require(view.display_on && view.backlight == 100 && !view.underline && !view.eeprom_writes);
    require(memcmp(view.codes, dotcell_screen_cells(&rig.lcd.screen), (size_t)view.cols * view.rows) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static decoder_t decoder;
    static page_t page;
    static layout_t layout;
    if (!size)
        return 0;
    uint8_t choices = *data++;
    size--;
    if (fresh.config.module != ((choices & 1) ? cfa.module : nhd.module)) {
        rig_open(&rig, (choices & 1) ? &cfa : &nhd);
        fresh = rig;
    }
    rig = fresh;
    dotcell_set_wrap(&rig.lcd, choices & 2);
    dotcell_print_n(&rig.lcd, (const char *)data, size);
    check_glass();
    dotcell_set_wrap(&rig.lcd, false);

    page = (page_t){.rows = dotcell_rows(&rig.lcd), .scrolls = choices & 4};
    layout.simplify = simplify_clusters;
    layout.style.markup = VARIANT;
    layout.style.wrap = choices & 2;
    layout.style.marquee = !layout.style.wrap && (choices & 8);
    layout.style.align = (dotcell_align_t)((choices >> 4) % 3);
    layout.missing_count = 0;
    (void)decoder_open(&decoder, NULL, page_take, &page);
    decoder_feed(&decoder, data, size / 2);
    decoder_feed(&decoder, data + size / 2, size - size / 2);
    decoder_close(&decoder);
    (void)layout_set(&layout, &page);
    for (uint64_t step = 0; step < 2; step++) {
        (void)layout_draw(&layout, &rig.lcd, step * choices);
        check_glass();
    }
    return 0;
}
