#include "view.h"

#ifdef HAVE_PNG
#include <png.h>
#include <stdlib.h>

void write_png(FILE *out, const picture_t *picture) {
    image_t painted = paint(picture);
    if (!painted.pixels)
        fail(STATUS_IO, "out of memory");
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)painted.width,
                       .height = (png_uint_32)painted.height,
                       .format = PNG_FORMAT_RGBA};
    if (!png_image_write_to_stdio(&image, out, 0, painted.pixels, 0, NULL))
        fail(STATUS_IO, "cannot write the PNG: %s; check that the disk has room", image.message);
    free(painted.pixels);
}

void require_png(void) {}
#else
void require_png(void) {
    fail_without("PNG output", "libpng-dev");
}

void write_png(FILE *out, const picture_t *picture) {
    (void)out;
    (void)picture;
    require_png();
}
#endif
