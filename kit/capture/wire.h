/* The host's end of the wire, for captures, programs and firmware. */
#ifndef KIT_CAPTURE_WIRE_H
#define KIT_CAPTURE_WIRE_H

#include "settings/hardware.h"

/* A bit for each signal_t. */
void send_levels(dotcell_emu_t *emu, uint64_t ns, uint32_t levels);
/* Returns such bits for DOTCELL_EMU_LINE_ levels. */
uint32_t levels_of_lines(unsigned lines);
/* Changes one DOTCELL_EMU_LINE_, that long after the emulator's time. */
void set_emulated_line(dotcell_emu_t *emu, uint64_t after_ns, uint8_t line, bool high);
/* Sends one byte, bit 7 first, in SPI mode 0 to 3. It starts at the emulator's time, and moves that time on.
 */
void send_spi(dotcell_emu_t *emu, uint8_t byte, uint32_t hz, unsigned mode);
/* Sends one 8N1 byte at `baud`, which garbles it if that is not the module's. Returns when it ends. */
uint64_t send_serial(dotcell_emu_t *emu, uint64_t start_ns, uint32_t baud, uint8_t byte);

#endif
