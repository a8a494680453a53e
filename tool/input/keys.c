#include "dotcell.h"
#include "input.h"

#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

static struct termios usual;

static void put_back(void) {
    (void)tcsetattr(STDIN_FILENO, TCSAFLUSH, &usual);
}

bool listen_to_keys(void) {
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    if (tcgetattr(STDIN_FILENO, &usual) < 0 || (foreground > 0 && foreground != getpgrp()) ||
        atexit(put_back) != 0)
        return false;
    struct termios raw = usual;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = raw.c_cc[VTIME] = 0;
    return tcsetattr(STDIN_FILENO, TCSANOW, &raw) == 0;
}

/* An arrow is ESC, then [ or O, then A to D. */
uint8_t next_key(void) {
    static const uint8_t arrows[] = {DOTCELL_BUTTON_UP, DOTCELL_BUTTON_DOWN, DOTCELL_BUTTON_RIGHT,
                                     DOTCELL_BUTTON_LEFT};
    static bool in_sequence;
    for (char byte = 0; read(STDIN_FILENO, &byte, 1) == 1;) {
        bool is_arrow = in_sequence && byte >= 'A' && byte <= 'D';
        in_sequence = byte == '\033' || (in_sequence && (byte == '[' || byte == 'O'));
        if (is_arrow)
            return arrows[byte - 'A'];
        if (byte == '\n' || byte == '\r')
            return DOTCELL_BUTTON_SELECT;
    }
    return 0;
}
