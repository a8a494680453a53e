/* The settings by name, as text. Every front end has these names, and their values mean the same in each. */
#ifndef KIT_SETTINGS_OPTIONS_H
#define KIT_SETTINGS_OPTIONS_H

#include "base/problem.h"

enum {
    SHOW = 1,
    FOLLOW = 2,
    REPLAY = 4,
    RUN = 8,
    SIM = 16,
    DETECT = 32,
    MODULES = 64,
    ROM = 128,
    SERVE = 256,
    STATUS = 512,
    LIGHT = 1024
};
/* A config file may hold a storable option. A command line may give a repeatable one many times. */
enum { STORABLE = 0x10000, REPEATABLE = 0x20000 };

typedef enum {
    OPTION_MODULE,
    OPTION_BUS,
    OPTION_DEVICE,
    OPTION_DISPLAY,
    OPTION_ADDRESS,
    OPTION_BUS_HZ,
    OPTION_MAX_TRANSFER,
    OPTION_BAUD,
    OPTION_ROM,
    OPTION_PINS,
    OPTION_BACKPACK,
    OPTION_BUSY_FLAG,
    OPTION_SUPPLY,
    OPTION_GLYPHS,
    OPTION_EXECUTION_US,
    OPTION_LIGHT_ADDRESS,
    OPTION_GLASS,
    OPTION_TALL,
    OPTION_WRAP,
    OPTION_ALIGN,
    OPTION_MARQUEE,
    OPTION_MARKUP,
    OPTION_ENCODING,
    OPTION_BACKLIGHT,
    OPTION_COLOR,
    OPTION_CONTRAST,
    OPTION_CURSOR,
    OPTION_HEAL,
    OPTION_GENTLE_HEALING,
    OPTION_GOODBYE,
    OPTION_ITEMS,
    OPTION_SOCKET,
    OPTION_SCREEN,
    OPTION_PRIORITY,
    OPTION_FOR,
    OPTION_REMOVE,
    OPTION_ROTATE,
    OPTION_LCDPROC,
    OPTION_ESCAPES,
    OPTION_SAMPLE_HZ,
    OPTION_START,
    OPTION_LINK,
    OPTION_SMBUS_ONLY,
    OPTION_MCU,
    OPTION_MCU_HZ,
    OPTION_KEYPAD,
    OPTION_PRESS,
    OPTION_SET,
    OPTION_ANALOG,
    OPTION_ENCODER,
    OPTION_SERIAL,
    OPTION_SECONDS,
    OPTION_OSC_KHZ,
    OPTION_FAULT,
    OPTION_KEY,
    OPTION_EEPROM,
    OPTION_JPK,
    OPTION_PNG,
    OPTION_VCD,
    OPTION_JSON,
    OPTION_FRAMES,
    OPTION_GIF,
    OPTION_EXPECT,
    OPTION_LOG,
    OPTION_STRICT,
    OPTION_IGNORE,
    OPTION_HELP,
    OPTION_COUNT
} option_t;

enum { MAX_REPEATS = 1024 };

typedef struct {
    option_t option;
    const char *value;
} repeat_t;

typedef struct {
    const char *values[OPTION_COUNT];  /* NULL if not given; "yes" for a flag */
    const char *sources[OPTION_COUNT]; /* the config file or variable; NULL for the command line */
    repeat_t repeats[MAX_REPEATS];     /* each use of the options that can be repeated, in order */
    size_t repeat_count;
    const char *input;         /* the file that replay or sim reads */
    char **arguments;          /* what is not an option, ending in NULL */
    const char *device_target; /* where the device's name leads, if it is a link */
    problem_t *problem;
} options_t;

typedef struct {
    const char *name;
    char letter;
    unsigned uses; /* These are the bits of the commands that take it, STORABLE and REPEATABLE. */
    const char *argument, *help;
} option_spec_t;

extern const option_spec_t option_specs[OPTION_COUNT];

/* Those that describe the module rather than the run, which a VCD file carries along for its replay. */
static inline bool is_noted_in_captures(option_t option) {
    return option == OPTION_MODULE || option == OPTION_BUS || option == OPTION_ADDRESS ||
           option == OPTION_BAUD || option == OPTION_ROM || option == OPTION_BACKPACK ||
           option == OPTION_SUPPLY || option == OPTION_GLYPHS || option == OPTION_OSC_KHZ ||
           option == OPTION_START || option == OPTION_LIGHT_ADDRESS || option == OPTION_GLASS;
}

/* values.c: each gives `otherwise` if the option is absent or wrong, and the latter is a problem. */
__attribute__((format(printf, 3, 4))) void reject(const options_t *options, option_t option,
                                                  const char *expected, ...);
uint32_t option_number(const options_t *options, option_t option, uint32_t least, uint32_t most,
                       uint32_t otherwise);
/* The place of the value among `choices`, which are separated by '|'. */
int option_choice(const options_t *options, option_t option, const char *choices, int otherwise);
bool option_flag(const options_t *options, option_t option);
uint64_t option_time(const options_t *options, option_t option, uint64_t least_ns, uint64_t otherwise);
/* FOREVER if there is no --seconds. */
uint64_t read_seconds(const options_t *options);

#endif
