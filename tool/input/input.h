/* From the user's bytes to characters, with the host's libraries. */
#ifndef TOOL_INPUT_INPUT_H
#define TOOL_INPUT_INPUT_H

#include "base/decoder.h"
#include "layout/layout.h"
#include "support/support.h"

/* clusters.c: a simplify_t. */
size_t simplify_clusters(uint32_t *characters, size_t length);

#endif
