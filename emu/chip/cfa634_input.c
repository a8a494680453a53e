/* The CFA634's input: a 64-byte buffer, and the parser that turns its bytes into commands.
 *
 *   serial or SPI ──> buffer ──> parser ──> screen ──> LCD controller
 *                                   └─────> EEPROM
 *
 * Not emulated: the time that ordinary commands take, which is less than a byte's. */
#include "cfa634.h"

enum {
    FIRST_PRINTABLE = 32,
    FIRST_GLYPH = 128,
    ESCAPE = 27,
    BAR = 18,
    MARQUEE = 22,
    REBOOT = 26,
    LARGE = 28
};

typedef struct {
    uint8_t count;
    uint8_t ranges[9][2];
} signature_t;

#define ANY \
    { 0, 255 }
#define DOT_ROW \
    { 0, 63 }
static const signature_t signatures[FIRST_PRINTABLE] = {
    [9] = {1, {{0, 6}}},
    [14] = {1, {{0, 100}}},
    [15] = {1, {{0, 100}}},
    [17] = {2, {{0, 19}, {0, 3}}},
    [BAR] = {6, {{0, 3}, ANY, {0, 19}, {0, 19}, {0, 120}, {0, 3}}},
    [21] = {2, {{0, 19}, ANY}},
    [MARQUEE] = {3, {{0, 3}, {1, 6}, {5, 100}}},
    [25] = {9, {{0, 7}, DOT_ROW, DOT_ROW, DOT_ROW, DOT_ROW, DOT_ROW, DOT_ROW, DOT_ROW, DOT_ROW}},
    [REBOOT] = {1, {{REBOOT, REBOOT}}},
    [ESCAPE] = {2, {{'[', '['}, {'A', 'D'}}},
    [LARGE] = {3, {{0, 1}, {0, 17}, {'0', '9'}}},
    [30] = {2, {{0, 2}, ANY}},
};

static bool check_parameter(const cfa634_t *chip, world_t *world, uint8_t index) {
    uint8_t command = chip->command;
    uint8_t value = chip->parameters[index];
    uint8_t least = signatures[command].ranges[index][0];
    uint8_t most = signatures[command].ranges[index][1];
    if (command == MARQUEE && index == 0 && value == CFA634_NO_MARQUEE)
        return true;
    if (command == BAR && index == 4 && value >= 256 - most)
        return true; /* a negative length */
    if (command == BAR && index == 3)
        least = chip->parameters[2];
    if (command == LARGE && index == 1)
        most = (uint8_t)(most - chip->parameters[0]);
    if (value >= least && value <= most)
        return true;
    dotcell_emu_report(world, FOUND_BAD_PARAMETER, command << 8 | value, least << 8 | most);
    return false;
}

static void finish_command(cfa634_t *chip, world_t *world) {
    EMIT(world, COMMAND, .value = chip->command, .address = chip->received, .parameters = chip->parameters);
    for (uint8_t index = 0; index < chip->received; index++)
        if (!check_parameter(chip, world, index))
            return;
    dotcell_emu_cfa634_execute(chip, world, chip->command, chip->parameters);
}

static void parse(cfa634_t *chip, world_t *world, uint8_t byte) {
    if (chip->splash)
        dotcell_emu_cfa634_end_splash(chip);
    if (chip->missing) {
        chip->parameters[chip->received++] = byte;
        chip->missing =
            chip->command == ESCAPE && chip->parameters[0] != '[' ? 0 : (uint8_t)(chip->missing - 1);
    } else if (byte >= FIRST_PRINTABLE) {
        chip->in_cgram = false;
        dotcell_emu_cfa634_print(chip, world, (byte & 0xF8) == FIRST_GLYPH ? byte & 7 : byte);
        return;
    } else {
        chip->command = byte;
        chip->received = 0;
        chip->missing = signatures[byte].count;
    }
    if (!chip->missing)
        finish_command(chip, world);
}

void dotcell_emu_cfa634_receive(cfa634_t *chip, world_t *world, uint8_t byte) {
    if (!chip->buffered && world->now >= chip->busy_until) {
        parse(chip, world, byte);
        return;
    }
    if (chip->buffered == sizeof chip->buffer) {
        dotcell_emu_report(world, FOUND_OVERFLOW, sizeof chip->buffer + 1, sizeof chip->buffer);
        EMIT(world, LOST, .value = chip->buffer[chip->oldest]);
        chip->oldest = (uint8_t)((chip->oldest + 1U) % sizeof chip->buffer);
        chip->buffered--;
    }
    chip->buffer[((size_t)chip->oldest + chip->buffered++) % sizeof chip->buffer] = byte;
    dotcell_emu_wake_at(world, chip->busy_until);
}

int64_t dotcell_emu_cfa634_due(const cfa634_t *chip) {
    return chip->buffered ? chip->busy_until : chip->splash ? chip->splash_until : NEVER;
}

void dotcell_emu_cfa634_work(cfa634_t *chip, world_t *world) {
    if (!chip->buffered) {
        dotcell_emu_cfa634_end_splash(chip);
        return;
    }
    uint8_t byte = chip->buffer[chip->oldest];
    chip->oldest = (uint8_t)((chip->oldest + 1U) % sizeof chip->buffer);
    chip->buffered--;
    parse(chip, world, byte);
}
