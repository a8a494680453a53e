/* The memory that callers set aside for the library. Include dotcell.h, not this file.
 * The members are private and change between releases: only the type names are promised. */
#ifndef DOTCELL_STATE_H
#define DOTCELL_STATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __AVR__
#define DOTCELL_FLASH __attribute__((__progmem__))
#else
#define DOTCELL_FLASH
#endif

#ifdef DOTCELL_BUILDING_SHARED
#define DOTCELL_API __attribute__((visibility("default")))
#else
#define DOTCELL_API
#endif

typedef struct dotcell dotcell_t;
typedef struct dotcell_config dotcell_config_t;
typedef struct dotcell_module dotcell_module_t;
typedef struct dotcell_backpack dotcell_backpack_t;

#ifdef __AVR__
typedef uint8_t dotcell_transfer_size_t;
/* A pin that the Arduino class drives itself. */
typedef struct dotcell_avr_pin {
#if __AVR_ARCH__ > 5
    uint16_t port; /* PORTx; DDRx and PINx are just below it */
#else
    uint8_t port;
#endif
    uint8_t mask; /* 0 if not wired */
} dotcell_avr_pin_t;
#else
typedef uint16_t dotcell_transfer_size_t;
#endif

typedef struct dotcell_bus {
    uint8_t controller;
    int (*attach)(dotcell_t *lcd, const dotcell_config_t *config);
    int (*pump)(dotcell_t *lcd);
} dotcell_bus_t;

typedef struct dotcell_rom {
    const struct dotcell_rom_run *runs;
    uint8_t count;
} dotcell_rom_t;

typedef struct dotcell_font {
    const struct dotcell_font_glyph *glyphs;
    uint8_t count;
} dotcell_font_t;

typedef struct dotcell_glyphs {
    int (*plan)(dotcell_t *lcd);
    const dotcell_font_t *const *fonts;
    uint8_t next_row; /* of the upload under way: slot * 8 + row */
    /* One bit for each slot: */
    uint8_t automatic; /* text and widgets may take it */
    uint8_t defined;   /* holds a picture */
    uint8_t unsent;    /* is to be uploaded */
    uint8_t replaced;  /* means something new, so no cell may show it until it is uploaded */
    uint8_t bars;      /* belongs to a bar that the CFA634 draws by itself */
    uint8_t rows[8][8];
} dotcell_glyphs_t;

struct dotcell {
    uint8_t flags;
    uint8_t cols, rows, col, row;
    uint8_t scan;       /* the cell or phase that the update has reached */
    uint8_t forced;     /* cells or glyph rows to send whether they changed or not */
    uint8_t setup_step; /* in the controller's set-up script */
    uint8_t heal_unit;
    uint8_t address;  /* where the controller will write next */
    uint8_t function; /* HD44780 and ST7032: the function set instruction */
    uint8_t mode, sent_mode, backlight, contrast;
    uint16_t op; /* fetched, and not yet sent */
    uint16_t heal_ms;
    uint8_t *cells; /* as drawn; the bits that mark changed cells grow downwards from here */
    uint8_t *shown; /* as sent; may be NULL */
    dotcell_glyphs_t *glyphs;
    const dotcell_module_t *module;
    int (*pump)(dotcell_t *lcd);
    void *context;
    uint32_t (*now_us)(void *context);
    void (*delay_us)(void *context, uint32_t us);
    uint16_t hold_from, hold_ticks, heal_at_ms;
    uint32_t decoder;
    union {
        struct {
            int (*set)(void *context, uint16_t levels);
            int (*get)(void *context);
            uint16_t looks; /* at a busy flag that has not fallen */
        } pins;
#ifdef __AVR__
        struct {
            dotcell_avr_pin_t data[4], e;
            uint8_t memo;
        } avr;
#endif
        struct {
            int (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);
            uint16_t byte_us;
            dotcell_transfer_size_t max_transfer;
            uint8_t address;
            union {
                struct {
                    const dotcell_backpack_t *map;
                    uint8_t levels;
                    bool has_registers;
                } backpack;
                struct {
                    const uint8_t *icons;
                    uint8_t oscillator, follower, alpha;
                } st7032;
                struct {
                    const struct dotcell_cfa634_marquee *marquee;
                    uint8_t sent_backlight, sent_contrast;
                } cfa634;
            } chip;
        } bytes;
    } link;
};

#endif
