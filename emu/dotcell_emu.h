/* dotcell's emulator: a character LCD that sees only what crosses the wire.
 *
 * It has no clock: every call carries a time in nanoseconds, which must not go backwards. */
#ifndef DOTCELL_EMU_H
#define DOTCELL_EMU_H

#include "dotcell.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dotcell_emu dotcell_emu_t;

/* ---- Setting up ---- */

typedef enum dotcell_emu_chip {
    DOTCELL_EMU_KS0066U, /* the NHD-0216K1Z, and HD44780 modules in general */
    DOTCELL_EMU_NT7605,  /* the C220x04 */
    DOTCELL_EMU_ST7032I, /* the C162N */
    DOTCELL_EMU_CFA634,
    DOTCELL_EMU_WS0010,
    DOTCELL_EMU_US2066,
    DOTCELL_EMU_AIP31068, /* with an RGB light */
    DOTCELL_EMU_ST7036    /* With three rows, its N3 pin is high. */
} dotcell_emu_chip_t;

typedef enum dotcell_emu_bus {
    DOTCELL_EMU_OWN_BUS, /* 4-bit parallel, I2C or serial, as the chip has it */
    DOTCELL_EMU_PARALLEL4,
    DOTCELL_EMU_PARALLEL8,
    DOTCELL_EMU_PCF8574,
    DOTCELL_EMU_MCP23008,
    DOTCELL_EMU_I2C,
    DOTCELL_EMU_SERIAL,
    DOTCELL_EMU_SPI,
    DOTCELL_EMU_PARALLEL4_E2, /* these three have two controllers, as a 40x4 does */
    DOTCELL_EMU_PARALLEL8_E2,
    DOTCELL_EMU_PCF8574_E2,
    DOTCELL_EMU_MCP23017, /* Adafruit's RGB shield; or, with a map, any board that uses port B */
    DOTCELL_EMU_74HC595,
    DOTCELL_EMU_SPI_RS /* the ST7036's serial interface */
} dotcell_emu_bus_t;

typedef enum dotcell_emu_start {
    DOTCELL_EMU_POWER_ON, /* power comes at time 0 */
    DOTCELL_EMU_POWERED,  /* long ago, and nothing has been sent since */
    DOTCELL_EMU_RUNNING   /* and a driver has set it up and left it blank */
} dotcell_emu_start_t;

typedef enum dotcell_emu_event_kind {
    /* On the wire, before any fault has its effect: */
    DOTCELL_EMU_EVENT_PINS,  /* value: DOTCELL_PIN_ levels, with the module's data during a read */
    DOTCELL_EMU_EVENT_LINES, /* value: DOTCELL_EMU_LINE_ levels */
    DOTCELL_EMU_EVENT_I2C_START,
    DOTCELL_EMU_EVENT_I2C_BYTE,
    DOTCELL_EMU_EVENT_I2C_STOP,
    DOTCELL_EMU_EVENT_SERIAL,
    /* In the controller: */
    DOTCELL_EMU_EVENT_I2C_ADDRESSED, /* decoded from lines. value: the address and the read bit */
    DOTCELL_EMU_EVENT_INSTRUCTION,
    DOTCELL_EMU_EVENT_EXTENDED, /* an instruction that the HD44780 lacks. address: its table, 1 or 2, if there
                                   are two */
    DOTCELL_EMU_EVENT_TEXT,     /* value: the code; address: where */
    DOTCELL_EMU_EVENT_GLYPH_ROW,
    DOTCELL_EMU_EVENT_ICON,
    DOTCELL_EMU_EVENT_READ,
    DOTCELL_EMU_EVENT_COMMAND,   /* CFA634. value: the command; address: how many parameters */
    DOTCELL_EMU_EVENT_LOST,      /* value: what was written too early */
    DOTCELL_EMU_EVENT_PARAMETER, /* US2066: of the instruction before, which is in address */
    DOTCELL_EMU_EVENT_LIGHT      /* value: what an RGB light's register was set to; address: which */
} dotcell_emu_event_kind_t;

typedef struct dotcell_emu_event {
    dotcell_emu_event_kind_t kind;
    uint64_t ns;
    uint16_t value;
    uint8_t address;
    bool acknowledged;
    const uint8_t *parameters;
    uint8_t half; /* 1 or 2 where there are two controllers */
} dotcell_emu_event_t;

#define DOTCELL_EMU_EEPROM_SIZE 192

/* Zero means the default, which is the module named beside the chip. */
typedef struct dotcell_emu_config {
    dotcell_emu_chip_t chip;
    dotcell_emu_bus_t bus;
    dotcell_emu_start_t start;
    uint8_t cols, rows;
    bool linear; /* a 16x1 that is one line inside */
    const dotcell_rom_t *rom;
    const dotcell_backpack_t *backpack;
    uint8_t address;
    uint32_t bus_hz; /* baud rate, 19200; for dotcell_emu_port(), also I2C, 100000, and SPI, 18000 or 1 MHz */
    uint16_t osc_khz;
    uint16_t supply_mv, glass_mv; /* ST703x */
    uint8_t glyph_slots;          /* ST703x: 6 or 8 */
    bool jpk_closed;              /* CFA634: the jumper that hides the logo */
    const uint8_t *eeprom;        /* CFA634: an image from dotcell_emu_eeprom() */
    uint32_t resolution_ns;       /* times may be out by this much; only what is certain is a violation */
    void (*listener)(void *context, const dotcell_emu_event_t *event);
    void *context;
    uint8_t light_address; /* AiP31068: 0x62, 0x30, 0x60, 0x6B or 0x2D, which also says what chip it is */
    dotcell_glass_t glass; /* US2066 */
} dotcell_emu_config_t;

/* Returns DOTCELL_ERROR_CONFIG for an impossible module, and DOTCELL_ERROR_ARGUMENT for a bad EEPROM image.
 */
DOTCELL_API int dotcell_emu_init(dotcell_emu_t *emu, const dotcell_emu_config_t *config);
/* A port for the driver library on which time is emulated: waiting and sending move the emulator's time on.
 */
DOTCELL_API dotcell_port_t dotcell_emu_port(dotcell_emu_t *emu);
DOTCELL_API uint64_t dotcell_emu_now(const dotcell_emu_t *emu);
DOTCELL_API void dotcell_emu_advance(dotcell_emu_t *emu, uint64_t ns);

/* ---- The wire ---- */

DOTCELL_API void dotcell_emu_pins(dotcell_emu_t *emu, uint64_t ns, uint16_t levels);
/* DB0-DB7 as the module drives them; all high when it does not. */
DOTCELL_API uint8_t dotcell_emu_read_pins(dotcell_emu_t *emu, uint64_t ns);

/* Whole bytes, each at the time of its last bit. `first_byte` is the address and the read bit. */
DOTCELL_API bool dotcell_emu_i2c_start(dotcell_emu_t *emu, uint64_t ns, uint8_t first_byte);
DOTCELL_API bool dotcell_emu_i2c_write(dotcell_emu_t *emu, uint64_t ns, uint8_t byte);
DOTCELL_API uint8_t dotcell_emu_i2c_read(dotcell_emu_t *emu, uint64_t ns);
DOTCELL_API void dotcell_emu_i2c_stop(dotcell_emu_t *emu, uint64_t ns);
/* A 74HC595 shifts it in, and waits for its latch. DOTCELL_EMU_SPI_RS takes it with the last level of RS. */
DOTCELL_API void dotcell_emu_serial(dotcell_emu_t *emu, uint64_t ns, uint8_t byte);

/* The same buses edge by edge, which also checks their timing. Lines that are not wired are high,
 * except RS. */
enum {
    DOTCELL_EMU_LINE_CLOCK = 1,  /* SCL, or SPI's clock */
    DOTCELL_EMU_LINE_DATA = 2,   /* SDA, the module's serial input at logic levels, or SPI's data */
    DOTCELL_EMU_LINE_SELECT = 4, /* SPI, active low; a 74HC595's latch */
    DOTCELL_EMU_LINE_RESET = 8,  /* ST703x and US2066, active low */
    DOTCELL_EMU_LINES_IDLE = 15,
    DOTCELL_EMU_LINE_RS = 16 /* Only DOTCELL_EMU_SPI_RS has this line. */
};
DOTCELL_API void dotcell_emu_lines(dotcell_emu_t *emu, uint64_t ns, uint8_t levels);

#define DOTCELL_EMU_MAX_PRESSES 64
/* Holds DOTCELL_BUTTON_ bits of the MCP23017 shield down from one time to another. Returns
 * DOTCELL_ERROR_ARGUMENT if DOTCELL_EMU_MAX_PRESSES have still to end. */
DOTCELL_API int dotcell_emu_press(dotcell_emu_t *emu, uint8_t buttons, uint64_t from_ns, uint64_t until_ns);

/* ---- Faults ---- */

typedef enum dotcell_emu_fault {
    DOTCELL_EMU_STRAY_STROBE, /* one more E pulse; where there is no E, a random byte */
    DOTCELL_EMU_LOST_STROBE,  /* the next E pulse, or the next byte */
    DOTCELL_EMU_BIT_FLIP,     /* in the next thing written */
    DOTCELL_EMU_LOST_BYTE,
    DOTCELL_EMU_POWER_LOSS,
    DOTCELL_EMU_UNPLUG,   /* for half a second */
    DOTCELL_EMU_BROWN_OUT /* power returns, and an HD44780's own reset fails; to others, a loss of power */
} dotcell_emu_fault_t;

#define DOTCELL_EMU_MAX_FAULTS 64
/* Returns DOTCELL_ERROR_ARGUMENT if DOTCELL_EMU_MAX_FAULTS are waiting already. */
DOTCELL_API int dotcell_emu_fault(dotcell_emu_t *emu, dotcell_emu_fault_t fault, uint64_t ns);

/* ---- Looking ---- */

#define DOTCELL_EMU_MAX_CELLS 160
#define DOTCELL_EMU_MAX_DOT_ROWS 12

typedef struct dotcell_emu_view {
    uint8_t cols, rows, cell_width, cell_height;
    uint8_t
        codes[DOTCELL_EMU_MAX_CELLS]; /* in reading order, after display shift, also with the display off */
    uint8_t dots[DOTCELL_EMU_MAX_CELLS][DOTCELL_EMU_MAX_DOT_ROWS]; /* lit now; the rightmost dot in bit 0 */
    uint8_t icons[16];                                             /* ST703x: lit now */
    bool display_on, underline, blink;
    int8_t cursor_col, cursor_row; /* may be outside the screen; both -1 if it is not in the text at all */
    uint8_t backlight;             /* percent */
    uint8_t lit_darkness, unlit_darkness; /* 0-255, from the contrast */
    uint64_t bus_bytes;                   /* on I2C, the addresses too */
    uint32_t eeprom_writes;
    bool has_color;
    uint8_t color[3]; /* the red, green and blue of such a backlight, as bright as they are now */
} dotcell_emu_view_t;

/* The glass at the latest time given. */
DOTCELL_API void dotcell_emu_view(const dotcell_emu_t *emu, dotcell_emu_view_t *view);
/* The Unicode character that a code shows: a custom glyph's by its dots, U+25AF if there is none. */
DOTCELL_API uint32_t dotcell_emu_character(const dotcell_emu_t *emu, uint8_t code);
DOTCELL_API void dotcell_emu_eeprom(const dotcell_emu_t *emu, uint8_t image[DOTCELL_EMU_EEPROM_SIZE]);

typedef struct dotcell_emu_violation {
    const char *rule;
    uint64_t count;
    uint64_t first_ns;
    char message[256]; /* of the first: what was measured, the limit, and the likely fix */
} dotcell_emu_violation_t;

/* One entry for each rule broken so far. Returns false when `index` is past the last. */
DOTCELL_API bool dotcell_emu_violation(const dotcell_emu_t *emu, size_t index,
                                       dotcell_emu_violation_t *violation);

#ifdef __cplusplus
}
#endif

#include "dotcell_emu_state.h"

#endif
