/* The run as a GIF. It is drawn flat, in five colours, and each picture holds only what changed. */
#include "view.h"

#ifdef HAVE_GIF
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum {
    PITCH = 4,
    BOARD_EDGE = 6,
    BEZEL_EDGE = 14,
    MARGIN = 24,
    SHORTEST_CS = 2 /* browsers slow down what is shorter */
};
enum { BOARD, BEZEL, GLASS, UNLIT, LIT, COLOURS = 8 };
#define NS_PER_CS (10 * NS_PER_MS)

typedef struct {
    int left, top, right, bottom;
} area_t;

struct gif {
    GifFileType *file;
    const module_t *module;
    frame_t waiting;
    uint64_t written_cs;
    int width, height;
    GifColorType shown_colours[COLOURS];
    GifPixelType *pixels, *shown;
};

static void check(bool succeeded) {
    if (!succeeded)
        fail(STATUS_IO, "cannot write the GIF; check that the disk has room");
}

static int write_bytes(GifFileType *file, const GifByteType *bytes, int count) {
    return (int)fwrite(bytes, 1, (size_t)count, file->UserData);
}

static void fill(const gif_t *gif, area_t area, int colour) {
    for (int y = area.top; y < area.bottom; y++)
        memset(gif->pixels + (ptrdiff_t)y * gif->width + area.left, colour, (size_t)(area.right - area.left));
}

static void draw(const gif_t *gif, const picture_t *picture) {
    const int edges[] = {[BOARD] = 0, [BEZEL] = BOARD_EDGE, [GLASS] = BEZEL_EDGE};
    for (int part = BOARD; part <= GLASS; part++)
        fill(gif, (area_t){edges[part], edges[part], gif->width - edges[part], gif->height - edges[part]},
             part);
    int spare = gif->height - (int)(picture->rows * (picture->cell_height + 1) - 1) * PITCH;
    for (size_t y = 0; y < picture->rows * picture->cell_height; y++) {
        int top = spare / 2 + (int)(y + y / picture->cell_height) * PITCH;
        for (size_t x = 0; x < picture->cols * picture->cell_width && top >= 0 && top + PITCH <= gif->height;
             x++) {
            size_t col = x / picture->cell_width;
            int left = MARGIN + (int)(6 * col + x % picture->cell_width) * PITCH;
            bool lit = dot_is_lit(picture, col, y / picture->cell_height, x % picture->cell_width,
                                  y % picture->cell_height);
            fill(gif, (area_t){left, top, left + PITCH - 1, top + PITCH - 1}, lit ? LIT : UNLIT);
        }
    }
}

static area_t changed_area(const gif_t *gif) {
    area_t area = {gif->width, gif->height, 0, 0};
    for (int y = 0; y < gif->height; y++)
        for (int x = 0; x < gif->width; x++)
            if (gif->pixels[y * gif->width + x] != gif->shown[y * gif->width + x])
                area = (area_t){x < area.left ? x : area.left, y < area.top ? y : area.top,
                                x < area.right ? area.right : x + 1, y + 1};
    return area.right ? area : (area_t){0, 0, 1, 1};
}

static void write_picture(gif_t *gif, int centiseconds) {
    picture_t picture = picture_of(gif->module, &gif->waiting.view);
    const uint32_t values[COLOURS] = {[BOARD] = picture.glass->board ? picture.glass->board : 0xC4CECC,
                                      [BEZEL] = 0x17181A,
                                      [GLASS] = background_colour(&picture),
                                      [UNLIT] = dot_colour(&picture, false),
                                      [LIT] = dot_colour(&picture, true)};
    GifColorType colours[COLOURS];
    for (size_t index = 0; index < COLOURS; index++)
        colours[index] = (GifColorType){(GifByteType)(values[index] >> 16), (GifByteType)(values[index] >> 8),
                                        (GifByteType)values[index]};
    draw(gif, &picture);
    area_t area = memcmp(colours, gif->shown_colours, sizeof colours) == 0
                      ? changed_area(gif)
                      : (area_t){0, 0, gif->width, gif->height};
    memcpy(gif->shown, gif->pixels, (size_t)gif->width * (size_t)gif->height);
    memcpy(gif->shown_colours, colours, sizeof colours);
    GifByteType control[4];
    (void)EGifGCBToExtension(&(GraphicsControlBlock){.DisposalMode = DISPOSE_DO_NOT,
                                                     .DelayTime = centiseconds,
                                                     .TransparentColor = NO_TRANSPARENT_COLOR},
                             control);
    check(EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, sizeof control, control));
    check(EGifPutImageDesc(gif->file, area.left, area.top, area.right - area.left, area.bottom - area.top,
                           false,
                           &(ColorMapObject){.ColorCount = COLOURS, .BitsPerPixel = 3, .Colors = colours}));
    for (int y = area.top; y < area.bottom; y++)
        check(EGifPutLine(gif->file, gif->pixels + (ptrdiff_t)y * gif->width + area.left,
                          area.right - area.left));
    gif->written_cs += (uint64_t)centiseconds;
}

static void write_until(gif_t *gif, uint64_t centiseconds) {
    while (centiseconds >= gif->written_cs + SHORTEST_CS)
        write_picture(gif, (int)sooner(centiseconds - gif->written_cs, UINT16_MAX));
}

gif_t *gif_begin(FILE *out, const module_t *module, const frame_t *first) {
    static const GifByteType for_ever[] = {1, 0, 0};
    static gif_t gif;
    gif = (gif_t){.file = EGifOpen(out, write_bytes, NULL),
                  .module = module,
                  .waiting = *first,
                  .width = (6 * first->view.cols - 1) * PITCH + 2 * MARGIN,
                  .height = (9 * first->view.rows - 1) * PITCH + 2 * MARGIN};
    gif.pixels = calloc(2, (size_t)gif.width * (size_t)gif.height);
    if (!gif.file || !gif.pixels)
        fail(STATUS_IO, "out of memory");
    gif.shown = gif.pixels + (ptrdiff_t)gif.width * gif.height;
    EGifSetGifVersion(gif.file, true);
    check(EGifPutScreenDesc(gif.file, gif.width, gif.height, 8, 0, NULL) &&
          EGifPutExtensionLeader(gif.file, APPLICATION_EXT_FUNC_CODE) &&
          EGifPutExtensionBlock(gif.file, 11, "NETSCAPE2.0") &&
          EGifPutExtensionBlock(gif.file, sizeof for_ever, for_ever) && EGifPutExtensionTrailer(gif.file));
    return &gif;
}

void gif_add(gif_t *gif, const frame_t *frame) {
    write_until(gif, (frame->ns + NS_PER_CS / 2) / NS_PER_CS);
    gif->waiting = *frame;
}

void gif_end(gif_t *gif, uint64_t ns) {
    write_until(gif, later((ns + NS_PER_CS / 2) / NS_PER_CS, gif->written_cs + SHORTEST_CS));
    check(EGifCloseFile(gif->file, NULL));
    free(gif->pixels);
}

void require_gif(void) {}
#else
void require_gif(void) {
    fail_without("GIF output", "libgif-dev");
}

gif_t *gif_begin(FILE *out, const module_t *module, const frame_t *first) {
    (void)out;
    (void)module;
    (void)first;
    return NULL;
}

void gif_add(gif_t *gif, const frame_t *frame) {
    (void)gif;
    (void)frame;
}

void gif_end(gif_t *gif, uint64_t ns) {
    (void)gif;
    (void)ns;
}
#endif
