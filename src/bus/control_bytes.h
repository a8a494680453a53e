/* What a bus shares with the plain one when its controller has I2C of its own. */
#ifndef DOTCELL_BUS_CONTROL_BYTES_H
#define DOTCELL_BUS_CONTROL_BYTES_H

#include "transfer.h"

int dotcell_control_bytes_attach(dotcell_t *lcd, const dotcell_config_t *config);
/* A control byte alone, which does nothing but needs an answer. */
int dotcell_control_bytes_answer(dotcell_t *lcd);
int dotcell_control_bytes_send(dotcell_t *lcd, dotcell_feed_t *feed, uint8_t chores_to_check,
                               uint8_t chores_to_start);

#endif
