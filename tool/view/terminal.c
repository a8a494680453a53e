/* What standard output can show. */
#include "view.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24 };

static depth_t colour_depth(void) {
    const char *refusal = getenv("NO_COLOR");
    const char *depth = getenv("COLORTERM");
    if (refusal && *refusal)
        return NO_COLOUR;
    return depth && (strstr(depth, "truecolor") || strstr(depth, "24bit")) ? TRUE_COLOUR : COLOURS_256;
}

terminal_t this_terminal(void) {
    struct winsize size = {0};
    const char *columns = getenv("COLUMNS");
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0 || !size.ws_col)
        size.ws_col = (unsigned short)(columns ? strtoul(columns, NULL, 10) : USUAL_COLUMNS);
    return (terminal_t){size.ws_col, size.ws_row ? size.ws_row : USUAL_ROWS, colour_depth()};
}

bool is_live_terminal(void) {
    const char *type = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(type && strcmp(type, "dumb") == 0);
}
