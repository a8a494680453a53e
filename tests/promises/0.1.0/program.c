/* Written against release 0.1.0, and never to be edited: it uses every public name of the three libraries.
 * Structs are filled in by position, and numbers are spelt out, as either may be in someone's program. */
#include <dotcell.h>
#include <dotcell_chips.h>
#include <dotcell_emu.h>
#include <dotcell_linux.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, __LINE__)
#define SECOND UINT64_C(1000000000)

_Static_assert(DOTCELL_OK == 0 && DOTCELL_ERROR_CONFIG == -1 && DOTCELL_ERROR_ARGUMENT == -2 &&
                   DOTCELL_ERROR_UNSUPPORTED == -3 && DOTCELL_ERROR_IO == -4 && DOTCELL_ERROR_NO_ACK == -5 &&
                   DOTCELL_ERROR_STUCK == -6,
               "errors");
_Static_assert(DOTCELL_HD44780 == 1 && DOTCELL_ST7032 == 2 && DOTCELL_CFA634 == 3, "controllers");
_Static_assert(DOTCELL_PIN_RS == 0x100 && DOTCELL_PIN_RW == 0x200 && DOTCELL_PIN_E == 0x400 &&
                   DOTCELL_PIN_BACKLIGHT == 0x800 && DOTCELL_NO_PIN == 8,
               "pins");
_Static_assert(DOTCELL_HEAL_OFF == 0xFFFF && DOTCELL_IDLE == 0x7FFFFFFF, "times");
_Static_assert(DOTCELL_CURSOR_OFF == 0 && DOTCELL_CURSOR_BLINK == 1 && DOTCELL_CURSOR_UNDERLINE == 2 &&
                   DOTCELL_CURSOR_BOTH == 3 && DOTCELL_LEFT == 0 && DOTCELL_CENTER == 1 && DOTCELL_RIGHT == 2,
               "styles");
_Static_assert(DOTCELL_EMU_KS0066U == 0 && DOTCELL_EMU_NT7605 == 1 && DOTCELL_EMU_ST7032I == 2 &&
                   DOTCELL_EMU_CFA634 == 3,
               "chips");
_Static_assert(DOTCELL_EMU_OWN_BUS == 0 && DOTCELL_EMU_PARALLEL4 == 1 && DOTCELL_EMU_PARALLEL8 == 2 &&
                   DOTCELL_EMU_PCF8574 == 3 && DOTCELL_EMU_MCP23008 == 4 && DOTCELL_EMU_I2C == 5 &&
                   DOTCELL_EMU_SERIAL == 6 && DOTCELL_EMU_SPI == 7,
               "buses");
_Static_assert(DOTCELL_EMU_POWER_ON == 0 && DOTCELL_EMU_POWERED == 1 && DOTCELL_EMU_RUNNING == 2, "starts");
_Static_assert(DOTCELL_EMU_EVENT_PINS == 0 && DOTCELL_EMU_EVENT_LINES == 1 &&
                   DOTCELL_EMU_EVENT_I2C_START == 2 && DOTCELL_EMU_EVENT_I2C_BYTE == 3 &&
                   DOTCELL_EMU_EVENT_I2C_STOP == 4 && DOTCELL_EMU_EVENT_SERIAL == 5 &&
                   DOTCELL_EMU_EVENT_I2C_ADDRESSED == 6 && DOTCELL_EMU_EVENT_INSTRUCTION == 7 &&
                   DOTCELL_EMU_EVENT_EXTENDED == 8 && DOTCELL_EMU_EVENT_TEXT == 9 &&
                   DOTCELL_EMU_EVENT_GLYPH_ROW == 10 && DOTCELL_EMU_EVENT_ICON == 11 &&
                   DOTCELL_EMU_EVENT_READ == 12 && DOTCELL_EMU_EVENT_COMMAND == 13 &&
                   DOTCELL_EMU_EVENT_LOST == 14,
               "events");
_Static_assert(DOTCELL_EMU_STRAY_STROBE == 0 && DOTCELL_EMU_LOST_STROBE == 1 && DOTCELL_EMU_BIT_FLIP == 2 &&
                   DOTCELL_EMU_LOST_BYTE == 3 && DOTCELL_EMU_POWER_LOSS == 4 && DOTCELL_EMU_UNPLUG == 5,
               "faults");
_Static_assert(DOTCELL_EMU_LINE_CLOCK == 1 && DOTCELL_EMU_LINE_DATA == 2 && DOTCELL_EMU_LINE_SELECT == 4 &&
                   DOTCELL_EMU_LINE_RESET == 8 && DOTCELL_EMU_LINES_IDLE == 15,
               "lines");
_Static_assert(DOTCELL_EMU_EEPROM_SIZE == 192 && DOTCELL_EMU_MAX_FAULTS >= 64 &&
                   DOTCELL_EMU_MAX_CELLS >= 80 && DOTCELL_EMU_MAX_DOT_ROWS >= 12,
               "sizes");

static dotcell_emu_t emu;
static dotcell_emu_view_t view;
static dotcell_t lcd;
static dotcell_glyphs_t glyphs;
static uint8_t buffer[170]; /* DOTCELL_BUFFER_SIZE(20, 4) */
static dotcell_emu_event_t last_text, last_command;

static void check(bool holds, int line) {
    if (!holds) {
        printf("program.c:%d: a promise is broken\n", line);
        exit(1);
    }
}

static void remember(void *context, const dotcell_emu_event_t *event) {
    dotcell_emu_event_kind_t kind = event->kind;
    CHECK(context == &emu);
    if (kind == DOTCELL_EMU_EVENT_TEXT)
        last_text = *event;
    if (kind == DOTCELL_EMU_EVENT_COMMAND)
        last_command = *event;
}

static void open_display(const dotcell_module_t *module, const dotcell_bus_t *bus, dotcell_emu_chip_t chip,
                         dotcell_emu_bus_t wire, const dotcell_backpack_t *map) {
    dotcell_emu_start_t start = DOTCELL_EMU_POWER_ON;
    dotcell_emu_config_t emulated = {
        chip, wire,     start, module->cols,      module->rows,     false, module->rom, map,
        0,    0,        0,     module->supply_mv, module->glass_mv, 0,     true,        NULL,
        0,    remember, &emu};
    CHECK(dotcell_emu_init(&emu, &emulated) == 0);
    dotcell_port_t given = dotcell_emu_port(&emu);
    dotcell_port_t port = {given.context,  given.now_us,   given.delay_us,
                           given.set_pins, given.get_pins, given.write};
    dotcell_config_t config = {module, bus, port, buffer, sizeof buffer, 0, 0, false,
                               false,  0,   0,    0,      map,           0, 0};
    CHECK(dotcell_init(&lcd, &config) == 0 && dotcell_pending(&lcd));
    dotcell_use_glyphs(&lcd, &glyphs, dotcell_font_all, 0);
}

static bool shows(const char *codes) {
    dotcell_emu_violation_t violation;
    CHECK(dotcell_flush(&lcd) == 0 && !dotcell_pending(&lcd) && !dotcell_emu_violation(&emu, 0, &violation));
    dotcell_emu_view(&emu, &view);
    return memcmp(view.codes, codes, strlen(codes)) == 0;
}

static void poll_for(uint64_t ns) {
    for (uint64_t end = dotcell_emu_now(&emu) + ns; dotcell_emu_now(&emu) < end;) {
        int32_t wait_us = dotcell_poll(&lcd);
        dotcell_emu_advance(&emu,
                            wait_us == DOTCELL_IDLE ? end : dotcell_emu_now(&emu) + (uint64_t)wait_us * 1000);
    }
}

static void every_module_and_bus(void) {
    static const dotcell_module_t own DOTCELL_FLASH = {DOTCELL_HD44780, 20, 4, 8, 70, &dotcell_rom_a00, 0, 0};
    static const dotcell_module_t own_st7032 = {DOTCELL_ST7032, 8, 2, 6, 27, &dotcell_rom_st7032, 3300, 4500};
    static const dotcell_backpack_t board = {4, 5, 6, {0, 1, 2, 3}, 7, true};
    const struct {
        const dotcell_module_t *module;
        const dotcell_bus_t *bus;
        dotcell_emu_chip_t chip;
        dotcell_emu_bus_t wire;
        const dotcell_backpack_t *map;
    } all[] = {{&dotcell_nhd_0216k1z, &dotcell_parallel4, 0, 1, NULL},
               {&dotcell_c220x04, &dotcell_parallel8, 1, 2, NULL},
               {&dotcell_hd44780, &dotcell_parallel4_rw, 0, 1, NULL},
               {&dotcell_hd44780_a02, &dotcell_parallel8_rw, 0, 2, NULL},
               {&own, &dotcell_pcf8574, 0, 3, &board},
               {&own, &dotcell_pcf8574, 0, 3, &dotcell_backpack_common},
               {&own, &dotcell_pcf8574, 0, 3, &dotcell_backpack_lcm1602},
               {&own, &dotcell_pcf8574, 0, 3, &dotcell_backpack_mjkdz},
               {&own, &dotcell_mcp23008, 0, 4, &dotcell_backpack_adafruit},
               {&dotcell_c162n, &dotcell_i2c, 2, 5, NULL},
               {&dotcell_st7032, &dotcell_i2c, 2, 5, NULL},
               {&own_st7032, &dotcell_i2c, 2, 5, NULL},
               {&dotcell_cfa634, &dotcell_serial, 3, 6, NULL},
               {&dotcell_cfa634, &dotcell_spi, 3, 7, NULL}};
    for (size_t index = 0; index < sizeof all / sizeof all[0]; index++) {
        open_display(all[index].module, all[index].bus, all[index].chip, all[index].wire, all[index].map);
        CHECK(dotcell_cols(&lcd) == all[index].module->cols && dotcell_rows(&lcd) == all[index].module->rows);
        CHECK(dotcell_print(&lcd, "Hello") == 0 && shows("Hello "));
        CHECK(view.display_on && view.backlight == 100 && view.lit_darkness == 255 && !view.unlit_darkness);
    }
    CHECK(dotcell_hd44780.controller == 1 && dotcell_hd44780.glyph_slots == 8 &&
          dotcell_hd44780.execution_us);
    CHECK(dotcell_hd44780_a02.rom == &dotcell_rom_a02 && dotcell_cfa634.rom == &dotcell_rom_cfa634);
    CHECK(board.rs == 4 && board.rw == 5 && board.e == 6 && board.data[3] == 3 && board.backlight == 7 &&
          board.backlight_active_low);
}

static void drawing(void) {
    static const dotcell_font_t *const fonts[] = {
        &dotcell_font_ascii,    &dotcell_font_latin1,   &dotcell_font_latin_a, &dotcell_font_greek,
        &dotcell_font_cyrillic, &dotcell_font_katakana, &dotcell_font_symbols, NULL};
    const uint8_t picture[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    const uint16_t values[] = {0, 10};
    dotcell_align_t align = DOTCELL_RIGHT;
    dotcell_cursor_t style = DOTCELL_CURSOR_BOTH;
    open_display(&dotcell_hd44780, &dotcell_parallel4, 0, 0, NULL);
    dotcell_use_glyphs(&lcd, &glyphs, fonts, 8);
    CHECK(dotcell_print_n(&lcd, "°中x", 5) == 1 && dotcell_field(&lcd, "7", 3, align) == 0);
    CHECK(dotcell_marquee(&lcd, "abcdef", 2, 3) == 0 && dotcell_define_glyph(&lcd, 7, picture) == 0);
    dotcell_bar(&lcd, 2, 1, 2);
    dotcell_sparkline(&lcd, values, 2, 10);
    dotcell_vertical_bar(&lcd, 2, 5, 5);
    dotcell_write(&lcd, "\7", 1);
    CHECK(dotcell_icon(&lcd, "right") == 0 && dotcell_icon(&lcd, "none") == DOTCELL_ERROR_ARGUMENT);
    dotcell_set_wrap(&lcd, true);
    CHECK(dotcell_print(&lcd, "..ж") == 0);
    dotcell_set_cursor(&lcd, style);
    CHECK(shows("\xDF?  7de\xFF  \xFF\xFF\7\x7E..") && memcmp(view.dots[12], picture, 8) == 0);
    CHECK(dotcell_emu_character(&emu, view.codes[16]) == 0x436 && view.cols == 16 && view.rows == 2);
    CHECK(view.cursor_col == 1 && view.cursor_row == 1 && view.underline && view.blink);
    CHECK(view.cell_width == 5 && view.cell_height == 8 && view.bus_bytes > 32);
    dotcell_clear(&lcd);
    dotcell_move(&lcd, 1, 0);
    dotcell_set_display(&lcd, false);
    dotcell_set_backlight(&lcd, 0);
    CHECK(dotcell_big(&lcd, "0", 2) == 0 && shows(" \xFF") && !view.display_on && !view.backlight);
    CHECK(dotcell_define_glyph(&lcd, 7, NULL) == 0 && *DOTCELL_VERSION &&
          *dotcell_strerror(DOTCELL_ERROR_IO));
}

static void healing(void) {
    dotcell_emu_fault_t fault = DOTCELL_EMU_POWER_LOSS;
    open_display(&dotcell_hd44780, &dotcell_parallel4, 0, 0, NULL);
    dotcell_print(&lcd, "back");
    CHECK(shows("back") && dotcell_emu_fault(&emu, fault, dotcell_emu_now(&emu)) == 0);
    poll_for(2 * SECOND);
    CHECK(shows("back"));
    dotcell_set_healing(&lcd, DOTCELL_HEAL_OFF);
    CHECK(dotcell_emu_fault(&emu, fault, dotcell_emu_now(&emu)) == 0);
    poll_for(3 * SECOND);
    CHECK(shows("    "));
    dotcell_repair(&lcd);
    CHECK(shows("back"));
}

static void single_chips(void) {
    static const uint8_t icons[16] = {[2] = 9};
    static const dotcell_st7032_power_t power = {false, true, true, 4, 5, 37};
    static const dotcell_cfa634_marquee_t marquee = {0, 6, 96, "hidden"};
    uint8_t image[DOTCELL_EMU_EEPROM_SIZE];
    open_display(&dotcell_hd44780, &dotcell_parallel4_rw, 0, 0, NULL);
    CHECK(dotcell_send_instruction(&lcd, 0x83) == 0 && dotcell_send_data(&lcd, 'x') == 0 && shows("   x"));
    CHECK(last_text.value == 'x' && last_text.address == 3 && last_text.ns && !last_text.acknowledged);
    CHECK((dotcell_read_status(&lcd) & 0x7F) == 4);
    CHECK(dotcell_send_instruction(&lcd, 0x83) == 0 && dotcell_read_data(&lcd) == 'x');

    open_display(&dotcell_c162n, &dotcell_i2c, 2, 0, NULL);
    CHECK(!power.quarter_bias && power.booster && power.follower && power.frame_rate == 4 &&
          power.ratio == 5 && power.alpha == 37);
    dotcell_set_contrast(&lcd, 50);
    CHECK(dotcell_st7032_set_power(&lcd, &power) == 0 && dotcell_st7032_set_icons(&lcd, icons) == 0);
    CHECK(shows(" ") && view.icons[2] == 9 && dotcell_cfa634_save(&lcd) == DOTCELL_ERROR_UNSUPPORTED);

    open_display(&dotcell_cfa634, &dotcell_serial, 3, 0, NULL);
    dotcell_print(&lcd, "abc");
    CHECK(marquee.row == 0 && marquee.step == 6 && marquee.period == 96 && marquee.hidden[0] == 'h');
    CHECK(dotcell_cfa634_set_marquee(&lcd, &marquee) == 0);
    poll_for(3 * SECOND / 2);
    CHECK(dotcell_cfa634_set_marquee(&lcd, NULL) == 0 && dotcell_cfa634_save(&lcd) == 0);
    CHECK(dotcell_cfa634_set_boot_mode(&lcd, 4) == 0 && last_command.value == 9 && last_command.parameters);
    CHECK(dotcell_cfa634_send(&lcd, "\14", 1) == 0 && shows("   "));
    CHECK(dotcell_cfa634_recall(&lcd) == 0 && dotcell_cfa634_reboot(&lcd) == 0 && shows("abc"));
    dotcell_emu_eeprom(&emu, image);
    CHECK(view.eeprom_writes == 2 && memcmp(image, "DOTCELL", 7) == 0);
}

static void the_wire(void) {
    dotcell_emu_violation_t violation;
    dotcell_emu_config_t config = {.chip = DOTCELL_EMU_KS0066U,
                                   .bus = DOTCELL_EMU_PARALLEL8,
                                   .start = DOTCELL_EMU_RUNNING,
                                   .cols = 16,
                                   .rows = 1,
                                   .linear = true,
                                   .rom = NULL,
                                   .backpack = NULL,
                                   .address = 0,
                                   .bus_hz = 0,
                                   .osc_khz = 270,
                                   .supply_mv = 0,
                                   .glass_mv = 0,
                                   .glyph_slots = 0,
                                   .jpk_closed = false,
                                   .eeprom = NULL,
                                   .resolution_ns = 0,
                                   .listener = NULL,
                                   .context = NULL};
    CHECK(dotcell_emu_init(&emu, &config) == 0);
    dotcell_emu_pins(&emu, 0, 0x100 | 'A');
    dotcell_emu_pins(&emu, 1000, 0x500 | 'A');
    dotcell_emu_pins(&emu, 1100, 0x100 | 'A');
    CHECK(dotcell_emu_read_pins(&emu, 2000) == 0xFF && dotcell_emu_violation(&emu, 0, &violation));
    CHECK(strcmp(violation.rule, "enable-width") == 0 && violation.count == 1 && violation.first_ns == 1100 &&
          *violation.message);

    CHECK(dotcell_emu_init(&emu, &(dotcell_emu_config_t){.bus = DOTCELL_EMU_PCF8574, .start = 2}) == 0);
    CHECK(dotcell_emu_i2c_start(&emu, 100000, 0x27 << 1) && dotcell_emu_i2c_write(&emu, 200000, 0x08));
    CHECK(dotcell_emu_i2c_start(&emu, 300000, 0x27 << 1 | 1) && !(dotcell_emu_i2c_read(&emu, 400000) & 0xF7));
    dotcell_emu_i2c_stop(&emu, 500000);

    CHECK(dotcell_emu_init(&emu, &(dotcell_emu_config_t){.chip = DOTCELL_EMU_CFA634, .start = 1}) == 0);
    dotcell_emu_lines(&emu, 0, DOTCELL_EMU_LINES_IDLE);
    dotcell_emu_serial(&emu, 600000, 's');
    dotcell_emu_view(&emu, &view);
    CHECK(view.codes[0] == 's');
}

static void on_linux(void) {
    dotcell_linux_pins_t pins = {25, 24, {0, 0, 0, 0, 23, 17, 18, 22}, 4, 5, true, false};
    dotcell_config_t config = {.module = &dotcell_hd44780,
                               .bus = &dotcell_parallel4,
                               .port = {0},
                               .buffer = buffer,
                               .buffer_size = DOTCELL_BUFFER_SIZE(16, 2),
                               .cols = 16,
                               .rows = 1,
                               .linear = true,
                               .tall = true,
                               .address = 0,
                               .bus_hz = 0,
                               .max_transfer = 0,
                               .backpack = NULL,
                               .supply_mv = 0,
                               .heal_ms = 500};
    CHECK(pins.rs == 25 && pins.e == 24 && pins.data[7] == 22 && pins.rw == 4 && pins.backlight == 5 &&
          pins.has_rw && !pins.has_backlight);
    dotcell_linux_t *device = dotcell_linux_open("./no-such-chip", &pins, &config);
    CHECK(device && dotcell_init(&lcd, &config) == 0 && dotcell_flush(&lcd) == DOTCELL_ERROR_IO);
    CHECK(strstr(dotcell_linux_error(device), "no-such-chip") != NULL);
    dotcell_linux_close(device);
}

int main(void) {
    every_module_and_bus();
    drawing();
    healing();
    single_chips();
    the_wire();
    on_linux();
    return 0;
}
