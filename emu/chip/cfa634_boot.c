/* The CFA634's boot modes and its EEPROM, with the image in which that is stored. */
#include "chip.h"

#define SPLASH_TIME (5 * SECOND)
#define BOOT_MODE_TIME (5100 * MICROSECOND)
#define SAVE_TIME (800 * MILLISECOND)
#define RECALL_TIME (91 * MILLISECOND)

enum { LOGO_TIMED, LOGO_UNTIL_INPUT, USER_TIMED, USER_UNTIL_INPUT, USER_STAYS, SAVE, RECALL };

/* Image version 1: magic, version, boot mode, the saved screen, zeros, and a Fletcher-16 sum in the last two.
 */
static const char magic[] = "DOTCELL";
enum { VERSION = 1, AT_VERSION = 7, AT_BOOT_MODE = 8, AT_SCREEN = 9, AT_SUM = DOTCELL_EMU_EEPROM_SIZE - 2 };
_Static_assert(sizeof(cfa634_screen_t) == 175, "a change to the saved screen needs a new image version");

static cfa634_screen_t fresh_screen(void) {
    cfa634_screen_t screen = {.backlight = 100,
                              .contrast = 50,
                              .cursor_style = CFA634_INVERTING,
                              .wrap = 1,
                              .scroll = 1,
                              .display_on = 1,
                              .marquee_row = CFA634_NO_MARQUEE,
                              .marquee_step = 1,
                              .marquee_period = 5};
    for (size_t cell = 0; cell < sizeof screen.cells; cell++)
        screen.cells[cell] = screen.hidden[cell % CFA634_COLS] = ' ';
    return screen;
}

static void write_at(cfa634_screen_t *screen, size_t col, size_t row, const char *text) {
    for (; *text; text++)
        screen->cells[row * CFA634_COLS + col++] = (uint8_t)*text;
}

static void recall(dotcell_emu_t *emu) {
    emu->cfa634.screen = emu->cfa634.saved;
    emu->cfa634.marquee_since = emu->now;
}

void dotcell_emu_cfa634_end_splash(dotcell_emu_t *emu) {
    emu->cfa634.splash = false;
    emu->cfa634.screen = fresh_screen();
}

void dotcell_emu_cfa634_outwait_splash(dotcell_emu_t *emu) {
    if (emu->cfa634.splash && emu->cfa634.splash_until != NEVER)
        dotcell_emu_cfa634_end_splash(emu);
}

void dotcell_emu_cfa634_boot(dotcell_emu_t *emu) {
    cfa634_t *chip = &emu->cfa634;
    uint8_t mode = chip->boot_mode;
    chip->screen = fresh_screen();
    chip->in_cgram = chip->decrement = chip->shift_on_write = false;
    chip->missing = chip->shift = chip->scroll_rows = chip->scroll_dots = 0;
    chip->splash = mode != USER_STAYS && !(mode == LOGO_TIMED && emu->config.jpk_closed);
    chip->splash_until = mode == LOGO_TIMED || mode == USER_TIMED ? emu->now + SPLASH_TIME : NEVER;
    dotcell_emu_wake_at(emu, chip->splash_until);
    if (mode >= USER_TIMED) {
        recall(emu);
    } else if (chip->splash) {
        chip->screen.cursor_style = CFA634_NO_CURSOR;
        write_at(&chip->screen, 4, 1, "Crystalfontz");
        write_at(&chip->screen, 8, 2, "v2.4");
    }
}

void dotcell_emu_cfa634_power_up(dotcell_emu_t *emu) {
    emu->cfa634.buffered = 0;
    emu->cfa634.busy_until = LONG_AGO;
    dotcell_emu_cfa634_boot(emu);
}

void dotcell_emu_cfa634_boot_command(dotcell_emu_t *emu, uint8_t parameter) {
    cfa634_t *chip = &emu->cfa634;
    if (parameter == RECALL)
        recall(emu);
    else if (parameter == SAVE)
        chip->saved = chip->screen;
    else
        chip->boot_mode = parameter;
    chip->eeprom_writes += parameter != RECALL;
    chip->busy_until = emu->now + (parameter == RECALL ? RECALL_TIME
                                   : parameter == SAVE ? SAVE_TIME
                                                       : BOOT_MODE_TIME);
}

void dotcell_emu_cfa634_information(dotcell_emu_t *emu) {
    cfa634_screen_t *screen = &emu->cfa634.screen;
    dotcell_emu_cfa634_clear(&emu->cfa634);
    write_at(screen, 0, 0, "Crystalfontz 634");
    write_at(screen, 0, 1, "Firmware v2.4");
    if (emu->config.bus == DOTCELL_EMU_SPI) {
        write_at(screen, 0, 2, "SPI");
        return;
    }
    char digits[11] = {0};
    size_t first = sizeof digits - 1;
    for (uint32_t baud = emu->config.bus_hz; baud; baud /= 10)
        digits[--first] = (char)('0' + baud % 10);
    write_at(screen, 0, 2, digits + first);
    write_at(screen, sizeof digits - first, 2, "baud");
}

static uint16_t sum_of(const uint8_t *image) {
    unsigned low = 0;
    unsigned high = 0;
    for (size_t index = 0; index < AT_SUM; index++) {
        low = (low + image[index]) % 255;
        high = (high + low) % 255;
    }
    return (uint16_t)(high << 8 | low);
}

void dotcell_emu_eeprom(const dotcell_emu_t *emu, uint8_t image[DOTCELL_EMU_EEPROM_SIZE]) {
    for (size_t index = 0; index < DOTCELL_EMU_EEPROM_SIZE; index++)
        image[index] = index < AT_VERSION ? (uint8_t)magic[index] : 0;
    image[AT_VERSION] = VERSION;
    image[AT_BOOT_MODE] = emu->cfa634.boot_mode;
    for (size_t index = 0; index < sizeof(cfa634_screen_t); index++)
        image[AT_SCREEN + index] = ((const uint8_t *)&emu->cfa634.saved)[index];
    uint16_t sum = sum_of(image);
    image[AT_SUM] = (uint8_t)sum;
    image[AT_SUM + 1] = (uint8_t)(sum >> 8);
}

static bool is_sound(const cfa634_screen_t *screen) {
    return screen->col <= CFA634_COLS && screen->row < CFA634_ROWS && screen->marquee_period > 0 &&
           screen->backlight <= 100 && screen->contrast <= 100;
}

bool dotcell_emu_cfa634_load_eeprom(dotcell_emu_t *emu, const uint8_t *image) {
    cfa634_t *chip = &emu->cfa634;
    chip->saved = fresh_screen();
    if (!image)
        return true;
    for (size_t index = 0; index < AT_VERSION; index++)
        if (image[index] != (uint8_t)magic[index])
            return false;
    chip->boot_mode = image[AT_BOOT_MODE];
    for (size_t index = 0; index < sizeof chip->saved; index++)
        ((uint8_t *)&chip->saved)[index] = image[AT_SCREEN + index];
    return image[AT_VERSION] == VERSION && sum_of(image) == (image[AT_SUM] | image[AT_SUM + 1] << 8) &&
           chip->boot_mode <= USER_STAYS && is_sound(&chip->saved);
}
