#include "bits.h"

NEVER_INLINE uint8_t dotcell_bit(uint8_t index) {
    return dotcell_quick_bit(index);
}
