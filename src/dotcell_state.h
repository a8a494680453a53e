/* The memory that callers set aside for the library. Include dotcell.h, not this file.
 * The members are private and change between releases: only the type names are promised.
 * Each struct belongs to the folder named above it, and only that folder touches it. */
#ifndef DOTCELL_STATE_H
#define DOTCELL_STATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __AVR__
#include <avr/io.h>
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
struct dotcell_feed;

/* ---- screen/ ---- */

struct dotcell_slots {
    const struct dotcell_slot_functions *functions; /* This is NULL until the slots are used. */
    /* One bit for each slot: */
    uint8_t automatic; /* text and widgets may take it */
    uint8_t defined;   /* holds a picture */
    uint8_t replaced;  /* means something new, so no cell may show it until it is uploaded */
    uint8_t rows[64];  /* the dots, and in the top bit whether the row is unsent */
};

struct dotcell_screen {
    uint8_t turn;      /* the work left in this cycle */
    uint8_t due;       /* and that for the next */
    uint8_t scan, end; /* the places that this cycle has still to look at */
    uint8_t count, line_length;
    uint8_t mode, cursor, shift, backlight, contrast;
    unsigned heal_unit : 5, heal_round : 3;
    bool forced : 1;      /* the cells up to `end` go whether they changed or not */
    bool healing : 1;     /* The work of this cycle is a unit of healing. */
    bool holding : 1;     /* a slot is replaced */
    bool has_blanks : 1;  /* a bit for each cell follows the cells: blank, unless it is drawn again */
    bool blanking : 1;    /* one of those may be set */
    bool half_hidden : 1; /* unshifted, no glass shows the second half of the cells */
    bool resting : 1;     /* the user went past the screen, and healing would undo that */
    bool sluggish : 1;    /* sends are so far apart that an eye would see the shift being put back */
    uint8_t *cells;       /* as drawn; the bits that mark changed cells grow downwards from here */
    uint8_t *shown;       /* as sent; may be NULL */
    struct dotcell_slots *slots;
};

/* ---- controller/ ---- */

typedef struct dotcell_controller {
    uint8_t kind;       /* DOTCELL_HD44780 and so on */
    uint8_t interfaces; /* the kinds of bus that it has */
    uint8_t abilities;
    uint8_t cell_width;
    uint8_t address; /* the usual one, if it has I2C of its own */
    int (*attach)(dotcell_t *lcd, const dotcell_config_t *config, uint8_t cols, uint8_t rows); /* or NULL */
    uint16_t (*next)(dotcell_t *lcd, struct dotcell_feed *feed);
} dotcell_controller_t;

struct dotcell_controller_state {
    const dotcell_controller_t *type;
    const dotcell_module_t *module;
    uint8_t place;    /* where its next write would land */
    uint8_t step;     /* in the piece of work that is under way */
    uint8_t function; /* the function set instruction */
    uint8_t sent_mode;
    union {
        uint8_t sent_shift;
        uint8_t bar_slots; /* of a controller that draws bars, which has no shift */
    };
    uint8_t execution_us;
    uint8_t clear_cost; /* how many cells could be sent in the time of a clear */
    /* Each kind of controller keeps a small struct of its own here. See OWN_STATE in controller.h. */
    union {
        const void *alignment;
        uint8_t bytes[sizeof(void *) + 2];
    } own;
};

/* ---- bus/ ---- */

typedef struct dotcell_bus {
    const dotcell_controller_t *usual; /* for a module that names none; may be NULL */
    uint8_t interface;
    uint8_t port_use; /* This is a port_use_t. */
    int (*attach)(dotcell_t *lcd, const dotcell_config_t *config);
    int (*send)(dotcell_t *lcd, struct dotcell_feed *feed);
} dotcell_bus_t;

#ifdef __AVR__
typedef uint8_t dotcell_transfer_size_t;
typedef struct dotcell_avr_pin {
#ifdef PORTH
    uint16_t port; /* the address of PORTx; DDRx and PINx are just below it */
#else
    uint8_t port;
#endif
    uint8_t mask;
} dotcell_avr_pin_t;

/* Where RAM is short, the pins that most sketches leave unwired get a byte each. */
#ifdef PORTH
typedef dotcell_avr_pin_t dotcell_avr_packed_pin_t;
#else
typedef uint8_t dotcell_avr_packed_pin_t;
#endif

struct dotcell_avr_pins {
    dotcell_avr_pin_t data[4], rs, e;
    dotcell_avr_packed_pin_t low_data[4], rw;
    bool has_rw : 1;
    bool polls : 1;     /* the busy flag */
    bool at_work : 1;   /* on a whole write, which no pause covers */
    unsigned looks : 4; /* at a flag that has not fallen */
};
#else
typedef uint16_t dotcell_transfer_size_t;
#endif

struct dotcell_port_pins {
    int (*set)(void *context, uint16_t levels);
    int (*get)(void *context);
    uint16_t looks; /* at a busy flag that has not fallen */
    bool flag_is_valid;
    bool is_reading_data; /* Data has been read, and nothing has been written since. */
};

struct dotcell_shield {
    int (*read)(void *context, uint8_t address, uint8_t *bytes, size_t count);
    uint8_t lamps;
};

struct dotcell_rgb {
    int (*read)(void *context, uint8_t address, uint8_t *bytes, size_t count); /* It may be NULL. */
    uint8_t color[3];
};

/* This is what a search for an RGB light has learnt. */
struct dotcell_light_search {
    unsigned candidate : 3; /* It is the chip that fits so far. */
    unsigned doubts : 3;    /* This many searches have ended in doubt. */
    /* These two describe the registers of the chip that is being read. */
    bool differs : 1, has_set_bits : 1;
};

struct dotcell_port_bytes {
    int (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);
    uint16_t byte_us;
    dotcell_transfer_size_t max_transfer;
    uint8_t address;
    uint8_t chores; /* transfers of the bus's own that come before the controller's next */
    union {
        uint8_t levels;                     /* of an expander's pins */
        uint8_t sent_percent;               /* of an RGB light */
        struct dotcell_light_search search; /* It is used until that light is found. */
    };
    union {
        const dotcell_backpack_t *map;
        struct dotcell_rgb rgb;
        struct dotcell_shield shield;
    };
};

/* A backlight that has colours. */
struct dotcell_bus_light {
    unsigned kind : 2, chip : 3;
    bool searches : 1, blinks : 1, stale : 1;
};

struct dotcell_bus_port {
    void *context;
    uint32_t (*now_us)(void *context);
    void (*delay_us)(void *context, uint32_t us);
    union {
        struct dotcell_port_pins pins;
        struct dotcell_port_bytes bytes;
    };
    struct dotcell_bus_light light;
};

struct dotcell_bus_state {
    int (*send)(dotcell_t *lcd, struct dotcell_feed *feed);
    uint16_t pause_ticks; /* for which the module must be left alone */
    union {
        struct dotcell_bus_port port;
#ifdef __AVR__
        struct dotcell_avr_pins avr;
#endif
    };
};

/* ---- core/ ---- */

struct dotcell_pace {
    union {
        uint16_t paused_at; /* in ticks */
        uint8_t next_cell;  /* A sketch that is not buffered leaves no pause, and heals this cell in a short
                               call. */
    };
    uint16_t heal_at_ms;
    union {
        uint16_t heal_ms;     /* poll.c: between rounds */
        uint16_t heal_gap_ms; /* counted.c: between units; 0 for none */
    };
};

/* ---- canvas/ ---- */

struct dotcell_canvas {
    uint8_t cols, col, row;
    unsigned rows : 3;
    bool folded : 1; /* rows 3 and 4 continue the lines of rows 1 and 2 */
    bool wraps : 1;
};

/* ---- text/ ---- */

typedef struct dotcell_rom {
    const struct dotcell_rom_run *runs;
    uint8_t count;
    uint8_t table; /* its number, in a controller that has several */
} dotcell_rom_t;

/* Programs reach these through a module. They are exported only because the emulator's library needs them. */
DOTCELL_API extern const dotcell_rom_t dotcell_rom_ws0010_cyrillic, dotcell_rom_western1,
    dotcell_rom_western2, dotcell_rom_us2066_b, dotcell_rom_us2066_c;

typedef struct dotcell_font {
    const struct dotcell_font_run *runs;
    const uint8_t *columns;
    uint8_t run_count;
} dotcell_font_t;

struct dotcell_lettering {
    const dotcell_font_t *const *fonts;
    uint8_t (*stand_in)(const dotcell_t *lcd, uint16_t character); /* set with the first tenant */
    uint16_t tenants[8]; /* the character in each slot; 0 for a widget's picture */
    uint16_t formers[8]; /* the one that the module still has, while a slot is replaced */
};

/* These are the bits of a UTF-8 sequence so far: the low 16, and those above them. reader.c has the flags. */
struct dotcell_decoder {
    uint16_t place;
    uint8_t plane, flags;
};

struct dotcell_text {
    struct dotcell_decoder decoder; /* carries a split character over to the next print */
    struct dotcell_lettering *lettering;
};

/* ---- The whole ---- */

typedef struct dotcell_glyphs {
    struct dotcell_slots slots;
    struct dotcell_lettering lettering;
} dotcell_glyphs_t;

/* An AVR reaches the first 64 bytes of a struct at no cost, so what is used for every byte comes first. */
struct dotcell {
    struct dotcell_screen screen;
    struct dotcell_controller_state controller;
    struct dotcell_bus_state bus;
    struct dotcell_pace pace;
    struct dotcell_canvas canvas;
    struct dotcell_text text;
};

#endif
