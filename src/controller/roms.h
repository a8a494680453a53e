/* The ROM maps that users reach only through a module. The emulator's library links to them too. */
#ifndef DOTCELL_CONTROLLER_ROMS_H
#define DOTCELL_CONTROLLER_ROMS_H

#include "../dotcell.h"

DOTCELL_API extern const dotcell_rom_t dotcell_rom_ws0010_cyrillic, dotcell_rom_western1,
    dotcell_rom_western2, dotcell_rom_us2066_b, dotcell_rom_us2066_c;

#endif
