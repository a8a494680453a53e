/* These macros write the single strobes of a script, which bring a 4-bit interface into step. */
#ifndef DOTCELL_CONTROLLER_NIBBLES_H
#define DOTCELL_CONTROLLER_NIBBLES_H

#include "controller.h"

/* On a bus that sends whole bytes, each strobe is a whole instruction. There the function set takes the place
 * of an operation that has this flag. */
#define OR_FUNCTION 0x8000U
#define NIBBLE(value, wait) (OP_NIBBLE | OR_FUNCTION | (wait) | (value) << 4)
#define STROBE(value) NIBBLE(value, OP_WAIT_NIBBLE)

#endif
