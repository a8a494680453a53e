/* dotcell: a driver for character LCDs.
 *
 * Drawing changes memory only. dotcell_poll() sends the next piece of what changed and never waits;
 * dotcell_flush() sends all of it. The caller owns every byte of memory. */
#ifndef DOTCELL_H
#define DOTCELL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "dotcell_state.h"

#ifdef __cplusplus
extern "C" {
#endif

#define DOTCELL_VERSION "0.2.0"

/* ---- Errors ---- */

enum {
    DOTCELL_OK = 0,
    DOTCELL_ERROR_CONFIG = -1,      /* module, bus, geometry, buffer or port do not fit together */
    DOTCELL_ERROR_ARGUMENT = -2,    /* a value is out of range */
    DOTCELL_ERROR_UNSUPPORTED = -3, /* this module or wiring cannot do that */
    DOTCELL_ERROR_IO = -4,          /* the bus failed, or took only part of a write */
    DOTCELL_ERROR_NO_ACK = -5,      /* nothing answers at the I2C address */
    DOTCELL_ERROR_STUCK = -6,       /* the busy flag never fell */
    DOTCELL_ERROR_UNSURE = -7       /* no chip that answers is certain to be the backpack, or the light */
};

/* The text is in flash on AVR. */
DOTCELL_API const char *dotcell_strerror(int error);

/* ---- Modules ---- */

DOTCELL_API extern const dotcell_rom_t dotcell_rom_a00, dotcell_rom_a02, dotcell_rom_st7032,
    dotcell_rom_cfa634, dotcell_rom_cyrillic;

enum {
    DOTCELL_HD44780 = 1,
    DOTCELL_ST7032,
    DOTCELL_CFA634,
    DOTCELL_WS0010,
    DOTCELL_US2066,
    DOTCELL_AIP31068,
    DOTCELL_ST7036
};

/* To describe a module of your own, define one of these as `const ... DOTCELL_FLASH`. */
struct dotcell_module {
    uint8_t controller; /* DOTCELL_HD44780 covers its clones too */
    uint8_t cols, rows;
    uint8_t glyph_slots;
    uint8_t execution_us;         /* of a data write, at the slowest oscillator */
    const dotcell_rom_t *rom;     /* NULL for A00 */
    uint16_t supply_mv, glass_mv; /* ST703x: the usual VDD, and the V0 that the glass wants */
    /* NULL for the usual controller of the bus. To build on another, copy one of the library's modules. */
    const dotcell_controller_t *driver;
};

DOTCELL_API extern const dotcell_module_t dotcell_nhd_0216k1z, dotcell_c220x04, dotcell_c162n, dotcell_cfa634;
/* These are 16x2 unless the configuration gives cols and rows. */
DOTCELL_API extern const dotcell_module_t dotcell_hd44780, dotcell_hd44780_a02, dotcell_hd44780_cyrillic,
    dotcell_st7032, dotcell_aip31068, dotcell_aip31068_cyrillic, dotcell_st7036;
/* The OLEDs, one for each font table or ROM. The WS0010's western tables need eight wires. */
DOTCELL_API extern const dotcell_module_t dotcell_ws0010, dotcell_ws0010_cyrillic, dotcell_ws0010_western1,
    dotcell_ws0010_western2, dotcell_us2066, dotcell_us2066_b, dotcell_us2066_c;

/* ---- Buses ---- */

DOTCELL_API extern const dotcell_bus_t dotcell_parallel4, dotcell_parallel8; /* HD44780 on pins */
/* The same with R/W wired: these read the busy flag, and a 5 V module then drives 5 V. */
DOTCELL_API extern const dotcell_bus_t dotcell_parallel4_rw, dotcell_parallel8_rw;
DOTCELL_API extern const dotcell_bus_t dotcell_pcf8574, dotcell_mcp23008; /* HD44780 on a backpack */
DOTCELL_API extern const dotcell_bus_t dotcell_i2c;                       /* ST703x, US2066, AiP31068 */
DOTCELL_API extern const dotcell_bus_t dotcell_serial, dotcell_spi;       /* CFA634 */
/* A 40x4, which has two controllers. On a backpack R/W is grounded, and the map's `rw` is E2. */
DOTCELL_API extern const dotcell_bus_t dotcell_parallel4_e2, dotcell_parallel8_e2, dotcell_pcf8574_e2;
DOTCELL_API extern const dotcell_bus_t dotcell_i2c_rgb;  /* AiP31068, and the chip of its RGB light */
DOTCELL_API extern const dotcell_bus_t dotcell_mcp23017; /* Adafruit's RGB shield and Pi plate */
/* A shift register. Each write is one byte: send bit 7 first, and then raise the latch. */
DOTCELL_API extern const dotcell_bus_t dotcell_74hc595;
/* An ST7036's serial interface. Each write is one byte, and its `address` is the level for RS. Set RS, lower
 * CS, and send the byte in SPI mode 3 or 0 at up to 3 MHz. Raise CS 350 ns or more after the last rising
 * edge. */
DOTCELL_API extern const dotcell_bus_t dotcell_spi_rs;

/* Which expander pin (0-7) carries which signal. Your own is an ordinary struct that outlives the display. */
#define DOTCELL_NO_PIN 8
struct dotcell_backpack {
    uint8_t rs, rw, e, data[4], backlight; /* data is DB4 to DB7 */
    bool backlight_active_low;
};

DOTCELL_API extern const dotcell_backpack_t dotcell_backpack_common, dotcell_backpack_lcm1602,
    dotcell_backpack_mjkdz, dotcell_backpack_adafruit, dotcell_backpack_adafruit_spi;

/* The levels that set_pins gets. Bits 0-7 are DB0-DB7; a 4-bit bus uses bits 4-7. */
enum {
    DOTCELL_PIN_RS = 0x100,
    DOTCELL_PIN_RW = 0x200, /* while it is high, the data pins must be inputs */
    DOTCELL_PIN_E = 0x400,
    DOTCELL_PIN_BACKLIGHT = 0x800,
    DOTCELL_PIN_E2 = 0x1000 /* the lower half of a 40x4 */
};

/* Callbacks that return int give a negative DOTCELL_ERROR_ code when they fail. */
typedef struct dotcell_port {
    void *context;
    uint32_t (*now_us)(void *context);            /* may wrap; in steps of 4 us or finer */
    void (*delay_us)(void *context, uint32_t us); /* parallel buses need it; otherwise flush spins */
    int (*set_pins)(void *context, uint16_t levels);
    int (*get_pins)(void *context); /* DB0-DB7; only the _rw buses call it */
    /* One I2C transaction, or serial or SPI bytes (address 0). Returns how many bytes went out. */
    int (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);
    /* One I2C read. Only dotcell_find_backpack(), dotcell_read_buttons() and the search for an RGB light call
     * it. */
    int (*read)(void *context, uint8_t address, uint8_t *bytes, size_t count);
} dotcell_port_t;

/* ---- Setting up ---- */

#define DOTCELL_BUFFER_SIZE(cols, rows) (2 * (cols) * (rows) + ((cols) * (rows) + 7) / 8)
#define DOTCELL_HEAL_OFF 0xFFFF

/* How a US2066's glass is wired. The wrong one shows scrambled columns, or everything upside down. */
typedef enum dotcell_glass {
    DOTCELL_GLASS_PLAIN,
    DOTCELL_GLASS_SEQUENTIAL,
    DOTCELL_GLASS_TURNED
} dotcell_glass_t;

/* Zero means the default. module, bus, port and buffer have none. Read only during dotcell_init(). */
struct dotcell_config {
    const dotcell_module_t *module;
    const dotcell_bus_t *bus;
    dotcell_port_t port;
    uint8_t *buffer;
    size_t buffer_size;
    uint8_t cols, rows;
    bool linear;           /* a 16x1 that is one line inside; most are two halves */
    bool tall;             /* the 5x11 font, or double height: one row, or two on a 20x4 or a 16x3 */
    uint8_t address;       /* I2C: 0x27 PCF8574, 0x20 MCP230xx, 0x3C US2066 and ST7036, else 0x3E */
    uint32_t bus_hz;       /* I2C clock, 400000; baud rate, 19200; SPI clock, 18000 */
    uint16_t max_transfer; /* bytes in one write: 32, at least 12 */
    const dotcell_backpack_t *backpack; /* common on a PCF8574, adafruit on an MCP23008 */
    uint16_t supply_mv;                 /* ST703x: VDD, from which the contrast is worked out */
    uint16_t heal_ms;                   /* between rounds of healing: up to 30000, or DOTCELL_HEAL_OFF */
    uint8_t execution_us;               /* of a write, for a part that is slower than its module says */
    uint8_t light_address; /* dotcell_i2c_rgb: 0x62, 0x30, 0x60, 0x6B or 0x2D; 0 searches for it */
    dotcell_glass_t glass;
    /* Healing then sends only cells, glyphs and modes: no function set, reset, ROM selection, return home or
     * display off. It cannot mend a module that has lost its power, or is out of step on four wires. */
    bool gentle_healing;
    uint8_t tall_row; /* With `tall` on a 16x3 ST7036, this row of the two is the tall one: 0 or 1. */
};

/* Touches no bus: the module is started by the first poll or flush. */
DOTCELL_API int dotcell_init(dotcell_t *lcd, const dotcell_config_t *config);

/* Before dotcell_init(): fills in `bus`, `address` and `backpack`, which then points to `map`. An address
 * that is given is kept. This writes no register until reading has shown the chip to be an MCP23008, but it
 * does switch the pins of any PCF8574. It takes a tenth of a second. With
 * DOTCELL_ERROR_UNSURE, `address` is still 0 if several chips answer, and `bus` is NULL unless only the pins
 * are in doubt. */
DOTCELL_API int dotcell_find_backpack(dotcell_config_t *config, dotcell_backpack_t *map);

/* ---- Sending ---- */

#define DOTCELL_IDLE INT32_C(0x7FFFFFFF)

/* Does one piece of start-up, update or healing. Returns the microseconds until it is next due, DOTCELL_IDLE
 * if that is never, or an error. After an error keep calling: the screen comes back with the module. */
DOTCELL_API int32_t dotcell_poll(dotcell_t *lcd);
/* Waits until the module has everything drawn so far. It starts no healing. */
DOTCELL_API int dotcell_flush(dotcell_t *lcd);
/* Whether anything drawn has still to be sent. */
DOTCELL_API bool dotcell_pending(const dotcell_t *lcd);
/* Makes the next polls, or one flush, send every setting, glyph and cell again. */
DOTCELL_API void dotcell_repair(dotcell_t *lcd);
DOTCELL_API void dotcell_set_healing(dotcell_t *lcd, uint16_t heal_ms);

/* ---- Drawing ---- */

typedef enum dotcell_cursor {
    DOTCELL_CURSOR_OFF,
    DOTCELL_CURSOR_BLINK,
    DOTCELL_CURSOR_UNDERLINE,
    DOTCELL_CURSOR_BOTH
} dotcell_cursor_t;

DOTCELL_API uint8_t dotcell_cols(const dotcell_t *lcd);
DOTCELL_API uint8_t dotcell_rows(const dotcell_t *lcd);
DOTCELL_API void dotcell_clear(dotcell_t *lcd);
/* What is drawn outside the screen is dropped. */
DOTCELL_API void dotcell_move(dotcell_t *lcd, uint8_t col, uint8_t row);
/* UTF-8. "\n" starts the next row and "\r" this one; other control characters are dropped.
 * Returns how many characters had to be shown as a stand-in or as '?'. */
DOTCELL_API int dotcell_print(dotcell_t *lcd, const char *text);
DOTCELL_API int dotcell_print_n(dotcell_t *lcd, const char *text, size_t length);
/* The controller's own character codes; 0-7 are custom glyphs. Links no Unicode table. */
DOTCELL_API void dotcell_write(dotcell_t *lcd, const void *codes, size_t count);
/* Off at first: text stops at the end of its row. */
DOTCELL_API void dotcell_set_wrap(dotcell_t *lcd, bool wrap);
DOTCELL_API void dotcell_set_cursor(dotcell_t *lcd, dotcell_cursor_t style);
DOTCELL_API void dotcell_set_display(dotcell_t *lcd, bool on);
/* 0-100. The CFA634 and RGB lights dim; pins and backpacks switch; the rest have no control. */
DOTCELL_API void dotcell_set_backlight(dotcell_t *lcd, uint8_t percent);
/* 0-100, where 50 is the datasheet's. ST7032i, ST7036, CFA634, and the brightness of a US2066. */
DOTCELL_API void dotcell_set_contrast(dotcell_t *lcd, uint8_t percent);
/* White at first. The MCP23017 shield shows the nearest of its seven colours. */
DOTCELL_API int dotcell_set_color(dotcell_t *lcd, uint8_t red, uint8_t green, uint8_t blue);
/* Returns the I2C address of the light on dotcell_i2c_rgb, which a search has settled after the first flush.
 * DOTCELL_ERROR_UNSURE means that other chips answer at the lights' addresses, so the light is left alone
 * until the configuration gives `light_address`. DOTCELL_ERROR_NO_ACK means that no light has answered. Other
 * buses give DOTCELL_ERROR_UNSUPPORTED. */
DOTCELL_API int dotcell_light_address(const dotcell_t *lcd);

enum {
    DOTCELL_BUTTON_SELECT = 0x01,
    DOTCELL_BUTTON_RIGHT = 0x02,
    DOTCELL_BUTTON_DOWN = 0x04,
    DOTCELL_BUTTON_UP = 0x08,
    DOTCELL_BUTTON_LEFT = 0x10
};
/* Those of the MCP23017 shield that are held down now, or an error. */
DOTCELL_API int dotcell_read_buttons(dotcell_t *lcd);

/* ---- Glyphs ---- */

DOTCELL_API extern const dotcell_font_t dotcell_font_ascii, dotcell_font_latin1, dotcell_font_latin_a,
    dotcell_font_greek, dotcell_font_cyrillic, dotcell_font_katakana, dotcell_font_symbols;
DOTCELL_API extern const dotcell_font_t *const dotcell_font_all[];

/* Gives the display memory for custom glyphs, which fonts and widgets need too. `fonts` is NULL or a list
 * that ends in NULL; `slots` is 0 for the module's own count. Both pointers outlive the display. */
DOTCELL_API void dotcell_use_glyphs(dotcell_t *lcd, dotcell_glyphs_t *glyphs,
                                    const dotcell_font_t *const *fonts, uint8_t slots);
/* Rows from the top, the rightmost dot in bit 0. The slot is yours until you pass NULL. */
DOTCELL_API int dotcell_define_glyph(dotcell_t *lcd, uint8_t slot, const uint8_t rows[8]);

/* ---- Widgets: each draws at the cursor, and leaves it after itself on the same row ---- */

typedef enum dotcell_align { DOTCELL_LEFT, DOTCELL_CENTER, DOTCELL_RIGHT } dotcell_align_t;

/* Fills exactly `width` cells. Returns as dotcell_print() does. */
DOTCELL_API int dotcell_field(dotcell_t *lcd, const char *text, uint8_t width, dotcell_align_t align);
/* The text, scrolled left by `step` cells and repeating. Text that fits stands still. */
DOTCELL_API int dotcell_marquee(dotcell_t *lcd, const char *text, uint8_t width, uint32_t step);
DOTCELL_API void dotcell_bar(dotcell_t *lcd, uint8_t width, uint16_t value, uint16_t maximum);
/* The cursor is its top cell. */
DOTCELL_API void dotcell_vertical_bar(dotcell_t *lcd, uint8_t height, uint16_t value, uint16_t maximum);
/* One cell for each value. */
DOTCELL_API void dotcell_sparkline(dotcell_t *lcd, const uint16_t *values, uint8_t count, uint16_t maximum);
/* Digits, spaces, ':', '.' and '-', 2 or 4 rows high, from the cursor's row down. */
DOTCELL_API int dotcell_big(dotcell_t *lcd, const char *text, uint8_t height);
/* "heart", "bell", "battery-2", "signal-3" and the like. */
DOTCELL_API int dotcell_icon(dotcell_t *lcd, const char *name);

#ifdef __cplusplus
}
#endif
#endif
