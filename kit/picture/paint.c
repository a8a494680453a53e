/* The module as a picture, to its datasheet's measurements. */
#include "picture.h"

#include <math.h>
#include <stdlib.h>

#define PIXELS_PER_DOT 9.0
enum { BEZEL = 0x17181A, GOLD = 0xD8B45A, HOLE = 0x2A2A26, BARE_GLASS = 0x9CA8A6, TIN = 0x909498 };

typedef struct {
    uint32_t *pixels; /* alpha in the top byte */
    int width, height;
    double scale; /* pixels for each millimetre */
} canvas_t;

typedef struct {
    double x, y, width, height;
} box_t;

static box_t centred(box_t outer, double width, double height) {
    return (box_t){outer.x + (outer.width - width) / 2, outer.y + (outer.height - height) / 2, width, height};
}

static box_t grown(box_t box, double across, double down) {
    return centred(box, box.width + 2 * across, box.height + 2 * down);
}

static void blend(uint32_t *pixel, uint32_t colour, double cover) {
    double alpha = cover + (*pixel >> 24) / 255.0 * (1 - cover);
    *pixel = (uint32_t)(alpha * 255 + 0.5) << 24 | mix(*pixel & 0xFFFFFF, colour, cover / alpha);
}

/* The distance to the rounded box's edge gives each pixel its share, which smooths the edge. */
static void fill(const canvas_t *canvas, box_t box, double radius, uint32_t colour, double opacity) {
    double scale = canvas->scale;
    box_t inner = grown(box, -radius, -radius);
    double middle_x = (box.x + box.width / 2) * scale - 0.5;
    double middle_y = (box.y + box.height / 2) * scale - 0.5;
    int left = (int)fmax(0, box.x * scale);
    int right = (int)fmin(canvas->width - 1, (box.x + box.width) * scale);
    int bottom = (int)fmin(canvas->height - 1, (box.y + box.height) * scale);
    for (int y = (int)fmax(0, box.y * scale); y <= bottom; y++) {
        uint32_t *row = &canvas->pixels[(size_t)y * (size_t)canvas->width];
        double dy = fabs(y - middle_y) - inner.height / 2 * scale;
        for (int x = left; x <= right; x++) {
            double dx = fabs(x - middle_x) - inner.width / 2 * scale;
            double share = 0.5 + radius * scale -
                           (dx > 0 && dy > 0 ? sqrt(dx * dx + dy * dy)
                            : dx > dy        ? dx
                                             : dy);
            if (share >= 1 && opacity >= 1)
                row[x] = 0xFF000000 | colour;
            else if (share > 0)
                blend(&row[x], colour, opacity * (share < 1 ? share : 1));
        }
    }
}

static void draw_pad(const canvas_t *canvas, double x, double y, double diameter, double bore) {
    box_t centre = {x, y, 0, 0};
    fill(canvas, centred(centre, diameter, diameter), diameter / 2, GOLD, 1);
    fill(canvas, centred(centre, bore, bore), bore / 2, HOLE, 1);
}

static void draw_board(const canvas_t *canvas, box_t outline, box_t window, uint32_t colour) {
    fill(canvas, outline, 1.2, colour, 1);
    for (int corner = 0; corner < 4; corner++)
        draw_pad(canvas, corner % 2 ? outline.width - 2.8 : 2.8, corner / 2 ? outline.height - 2.8 : 2.8, 4,
                 2.5);
    for (int pin = 0; pin < 16 && 8 + 2.54 * pin < outline.width - 6; pin++)
        draw_pad(canvas, 8 + 2.54 * pin, 2.5, 1.8, 1);
    box_t bezel = grown(window, 3.3, 4.3);
    fill(canvas, (box_t){bezel.x + 0.3, bezel.y + 0.4, bezel.width, bezel.height}, 1, 0, 0.35);
    fill(canvas, bezel, 0.8, 0x3C3E42, 1);
    fill(canvas, grown(bezel, -0.25, -0.25), 0.6, BEZEL, 1);
}

/* Chip on glass: two sheets, the lower of which juts out to carry the controller and the pins. */
static void draw_bare_glass(const canvas_t *canvas, box_t outline, box_t window) {
    box_t upper = grown(window, 1.5, 1.5);
    fill(canvas, outline, 0.4, BARE_GLASS, 1);
    fill(canvas, grown(outline, -0.2, -0.2), 0.3, 0xC4CECC, 1);
    fill(canvas, upper, 0.3, 0x6E7878, 1);
    double ledge = upper.y + upper.height;
    box_t chip = centred((box_t){0, ledge, outline.width, 3.4}, 8, 1.4);
    fill(canvas, grown(chip, 1.2, 0.5), 0.8, 0x24262C, 1);
    for (int pin = 0; pin < 14; pin++)
        fill(canvas, (box_t){outline.width / 2 + 1.5 * (pin - 7) + 0.35, outline.height - 2.2, 0.8, 2.2}, 0.1,
             TIN, 1);
}

static void draw_dots(const canvas_t *canvas, const picture_t *picture, box_t cells, double row_pitch) {
    const glass_t *glass = picture->glass;
    const uint32_t colours[] = {dot_colour(picture, false), dot_colour(picture, true)};
    /* The dots' shadow on the reflector comes first. */
    for (int shadow = !picture->colours.negative; shadow >= 0; shadow--) {
        for (size_t cell = 0; cell < picture->cols * picture->rows; cell++) {
            size_t col = cell % picture->cols;
            size_t row = cell / picture->cols;
            for (size_t dot = 0; dot < picture->cell_width * picture->cell_height; dot++) {
                size_t x = dot % picture->cell_width;
                size_t y = dot / picture->cell_width;
                bool lit = dot_is_lit(picture, col, row, x, y);
                double offset = shadow * glass->dot.width / 4;
                box_t box = {cells.x + (double)col * glass->cell_pitch.width +
                                 (double)x * glass->dot_pitch.width + offset,
                             cells.y + (double)row * row_pitch + (double)y * glass->dot_pitch.height + offset,
                             glass->dot.width, glass->dot.height};
                if (lit || !shadow)
                    fill(canvas, box, 0, colours[lit], shadow ? 0.14 : 1);
            }
        }
    }
}

static image_t to_bytes(const canvas_t *canvas) {
    uint8_t *bytes = (uint8_t *)canvas->pixels;
    for (size_t index = 0; index < (size_t)canvas->width * (size_t)canvas->height; index++) {
        uint32_t pixel = canvas->pixels[index] << 8 | canvas->pixels[index] >> 24;
        for (size_t channel = 0; channel < 4; channel++)
            bytes[4 * index + channel] = (uint8_t)(pixel >> (24 - 8 * channel));
    }
    return (image_t){bytes, canvas->width, canvas->height};
}

image_t paint(const picture_t *picture) {
    const glass_t *glass = picture->glass;
    double row_pitch =
        glass->cell_pitch.height + ((double)picture->cell_height - 8) * glass->dot_pitch.height;
    double width = (double)(picture->cols - 1) * glass->cell_pitch.width +
                   (double)(picture->cell_width - 1) * glass->dot_pitch.width + glass->dot.width;
    double height = (double)(picture->rows - 1) * row_pitch +
                    (double)(picture->cell_height - 1) * glass->dot_pitch.height + glass->dot.height;
    bool as_built = glass->window.width > width && glass->window.height > height;
    millimetres_t window_size = as_built ? glass->window : (millimetres_t){width + 7, height + 4.5};
    millimetres_t surround = glass->board ? (millimetres_t){15.5, 19.6} : (millimetres_t){4, 10};
    box_t outline = {0, 0, as_built ? glass->outline.width : window_size.width + surround.width,
                     as_built ? glass->outline.height : window_size.height + surround.height};
    box_t window = centred(outline, window_size.width, window_size.height);
    if (!glass->board)
        window.y = 2;

    canvas_t canvas = {.scale = PIXELS_PER_DOT / glass->dot_pitch.width};
    canvas.width = (int)ceil(outline.width * canvas.scale);
    canvas.height = (int)ceil(outline.height * canvas.scale);
    canvas.pixels = calloc((size_t)canvas.width * (size_t)canvas.height, sizeof canvas.pixels[0]);
    if (!canvas.pixels)
        return (image_t){0};
    if (glass->board)
        draw_board(&canvas, outline, window, glass->board);
    else
        draw_bare_glass(&canvas, outline, window);
    uint32_t background = background_colour(picture);
    for (int step = 0; step <= 6; step++) /* the frame shades the edge of the glass */
        fill(&canvas, grown(window, -0.13 * step, -0.13 * step), 0.7,
             mix(background, 0, 0.008 * (6 - step) * (6 - step)), 1);
    draw_dots(&canvas, picture, centred(window, width, height), row_pitch);
    return to_bytes(&canvas);
}
