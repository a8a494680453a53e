/* The CFA634 datasheet's notation: a backslash and three decimal digits is a byte, and line ends are not
 * data. */
#include "capture.h"

int escaped_byte(source_t *source) {
    int byte = source_byte(source);
    for (int previous = 0; byte == '\n' || byte == '\r'; previous = byte, byte = source_byte(source))
        source->line += byte == '\r' || previous != '\r';
    if (byte != '\\')
        return byte;
    int value = 0;
    for (int place = 0; place < 3; place++) {
        int digit = source_byte(source);
        source->cut_off = digit == EOF;
        if (digit == EOF)
            return EOF;
        if (digit < '0' || digit > '9') {
            (void)source_fail(
                source, "a backslash needs three decimal digits, as in \\012; a backslash itself is \\092");
            return EOF;
        }
        value = value * 10 + digit - '0';
    }
    if (value > 255) {
        (void)source_fail(source, "\\%d is more than a byte; the digits are decimal, from \\000 to \\255",
                          value);
        return EOF;
    }
    return value;
}
