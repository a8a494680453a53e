/* The screen as a C program for Linux and as a sketch: what goes round the drawing. */
#include "bus/port_use.h"
#include "web.h"

#include <string.h>

static const char *const cursor_names[] = {"OFF", "BLINK", "UNDERLINE", "BOTH"};

static void write_module_name(FILE *out) {
    const hardware_t *hardware = &bench.panel.hardware;
    const module_entry_t *entry = hardware->module.entry;
    bool has_other_rom = entry->roms && hardware->rom != entry->rom_maps[0];
    (void)fputs("dotcell_", out);
    for (const char *next = has_other_rom && entry->rom_stem ? entry->rom_stem : entry->name; *next; next++)
        (void)fputc(*next == '-' ? '_' : *next, out);
    const char *rom = entry->roms;
    for (size_t index = 0; has_other_rom && entry->rom_maps[index] != hardware->rom; index++)
        rom = strchr(rom, '|') + 1;
    if (has_other_rom)
        (void)fprintf(out, "_%.*s", (int)strcspn(rom, "|"), rom);
}

static void write_color(FILE *out, const char *call) {
    uint32_t color = (uint32_t)bench.panel.looks.color;
    if (bench.panel.looks.color != UNSET && panel_has_color(&bench.panel))
        (void)fprintf(out, "    %s%u, %u, %u);\n", call, color >> 16, color >> 8 & 0xFF, color & 0xFF);
}

static void write_c_setup(FILE *out) {
    const hardware_t *hardware = &bench.panel.hardware;
    const module_t *module = &hardware->module;
    (void)fprintf(
        out,
        "    static uint8_t buffer[DOTCELL_BUFFER_SIZE(%u, %u)];\n    dotcell_config_t config = {.module = &",
        module->cols, module->rows);
    write_module_name(out);
    (void)fprintf(out,
                  ", .cols = %u, .rows = %u,%s\n        .bus = &%s%s, .buffer = buffer, .buffer_size "
                  "= sizeof buffer};\n",
                  module->cols, module->rows, module->linear ? " .linear = true," : "",
                  hardware->bus->driver_name, module->entry->has_color ? "_rgb" : "");
    if (hardware->has_lines && !hardware->on_gpio) {
        (void)fprintf(out, "    const dotcell_linux_pins_t pins = {.rs = %u};\n",
                      read_linux_pins(&bench.options, hardware).rs);
    } else if (hardware->has_lines) {
        dotcell_linux_pins_t pins = read_linux_pins(&bench.options, hardware);
        (void)fprintf(out, "    const dotcell_linux_pins_t pins = {.rs = %u, .e = %u, ", pins.rs, pins.e);
        if (module->has_halves)
            (void)fprintf(out, ".e2 = %u, ", pins.e2);
        (void)fputs(has_eight_wires(hardware->bus->emulated) ? ".data = {" : ".data = {[4] = ", out);
        for (size_t bit = has_eight_wires(hardware->bus->emulated) ? 0 : 4; bit < 8; bit++)
            (void)fprintf(out, bit < 7 ? "%u, " : "%u}};\n", pins.data[bit]);
    }
    (void)fprintf(out,
                  "    const char *path = getenv(\"DOTCELL_DEVICE\");\n"
                  "    dotcell_linux_t *device = dotcell_linux_open(path ? path : \"%s\", %s, &config);\n"
                  "    dotcell_t lcd;\n    dotcell_glyphs_t glyphs;\n"
                  "    if (!device || dotcell_init(&lcd, &config) < 0)\n        return 1;\n"
                  "    dotcell_use_glyphs(&lcd, &glyphs, dotcell_font_all, 0);\n",
                  usual_device(), hardware->has_lines ? "&pins" : "NULL");
    write_color(out, "dotcell_set_color(&lcd, ");
    if (bench.panel.looks.cursor > DOTCELL_CURSOR_OFF)
        (void)fprintf(out, "    dotcell_set_cursor(&lcd, DOTCELL_CURSOR_%s);\n",
                      cursor_names[bench.panel.looks.cursor]);
}

void write_c(FILE *out) {
    static const dialect_t dialect = {.move = "    dotcell_move(&lcd, %u, %u);\n",
                                      .print = "    dotcell_print(&lcd, %s);\n",
                                      .bar = "    dotcell_bar(&lcd, %u, %u, %u);\n",
                                      .column = "    dotcell_vertical_bar(&lcd, %u, %u, %u);\n",
                                      .big = "    dotcell_big(&lcd, %s, %u);\n",
                                      .field = "    dotcell_field(&lcd, %s, %u, DOTCELL_LEFT);\n",
                                      .icon = "    dotcell_icon(&lcd, %s);\n",
                                      .define = "    dotcell_define_glyph(&lcd, %u, glyph%u);\n",
                                      .write = "    dotcell_write(&lcd, \"%s\", %u);\n",
                                      .marquee = "        dotcell_marquee(&lcd, %s, %u, step);\n"};
    (void)fputs("// cc screen.c $(pkg-config --cflags --libs dotcell-linux) -o screen\n// With no module: "
                "dotcell run ",
                out);
    write_hardware_options(out);
    (void)fprintf(out,
                  " -- ./screen\n#include <dotcell_linux.h>\n#include <stdio.h>\n#include "
                  "<stdlib.h>\n%s\nint main(void) {\n",
                  has_marquees() ? "#include <threads.h>\n" : "");
    write_c_setup(out);
    (void)fputc('\n', out);
    write_drawing(out, &dialect);
    (void)fputs("\n    int status = dotcell_flush(&lcd);\n", out);
    if (has_marquees()) {
        (void)fputs(
            "    for (uint32_t step = 1; status >= 0; step++) {\n"
            "        thrd_sleep(&(struct timespec){.tv_nsec = step == 1 ? 999000000 : 300000000}, NULL);\n",
            out);
        write_marquees(out, &dialect);
        (void)fputs("        status = dotcell_flush(&lcd);\n    }\n", out);
    }
    (void)fputs("    if (status < 0)\n        fprintf(stderr, \"%s\\n\", dotcell_linux_error(device));\n"
                "    dotcell_linux_close(device);\n    return status < 0;\n}\n",
                out);
}

const char *arduino_class(const module_t *module, const bus_entry_t *bus) {
    if (!bus->arduino_arguments)
        return NULL;
    return bus->arduino_class ? bus->arduino_class : module->entry->arduino_classes[bus->link];
}

static void write_arduino_setup(FILE *out) {
    const hardware_t *hardware = &bench.panel.hardware;
    const module_t *module = &hardware->module;
    bool is_split = module->cols == 16 && module->rows == 1 && !module->linear;
    if (hardware->bus->link == LINK_SERIAL) {
        (void)fputs("    Serial.begin(19200);\n", out);
    } else {
        (void)fputs(hardware->supply_mv ? "    lcd.setSupply(" : "    lcd.setModule(", out);
        write_module_name(out);
        (void)fprintf(out, hardware->supply_mv ? ", %u);\n" : ");\n", hardware->supply_mv);
    }
    (void)fprintf(out,
                  is_split ? "    lcd.begin(8, 2); // as most 16x1 modules are inside\n"
                           : "    lcd.begin(%u, %u);\n",
                  module->cols, module->rows);
    if (hardware->bus->driver->port_use == USES_I2C_LEVELS) /* The classes for a PCF8574 start unlit. */
        (void)fputs("    lcd.backlight();\n", out);
    write_color(out, "lcd.setRGB(");
    if (bench.panel.looks.cursor > DOTCELL_CURSOR_OFF)
        (void)fprintf(out, "%s%s",
                      (bench.panel.looks.cursor & DOTCELL_CURSOR_UNDERLINE) ? "    lcd.cursor();\n" : "",
                      (bench.panel.looks.cursor & DOTCELL_CURSOR_BLINK) ? "    lcd.blink();\n" : "");
}

void write_arduino(FILE *out) {
    static const dialect_t dialect = {.move = "    lcd.setCursor(%u, %u);\n",
                                      .print = "    lcd.print(F(%s));\n",
                                      .bar = "    lcd.bar(%u, %u, %u);\n",
                                      .column = "    lcd.verticalBar(%u, %u, %u);\n",
                                      .big = "    lcd.big(%s, %u);\n",
                                      .field = "    lcd.field(%s, %u);\n",
                                      .icon = "    lcd.icon(%s);\n",
                                      .define = "    lcd.createChar(%u, glyph%u);\n",
                                      .write = "    lcd.write(\"%s\", %u);\n",
                                      .marquee = "        lcd.marquee(%s, %u, step);\n",
                                      .has_halves = true};
    const bus_entry_t *bus = bench.panel.hardware.bus;
    const char *name = arduino_class(&bench.panel.hardware.module, bus);
    if (!name) {
        (void)fprintf(out, "// There is no sample for --bus %s.\n", bus->name);
        return;
    }
    bool by_codes = plan_drawing(&dialect);
    (void)fputs("// With no module: dotcell sim sketch.ino.elf ", out);
    write_hardware_options(out);
    (void)fprintf(out, "%s\n#include <%s.h>\n\n%s lcd%s\n%s\nvoid setup() {\n",
                  has_eight_wires(bus->emulated) ? " --pins d0=6,d1=7,d2=8,d3=9" : "", name, name,
                  bus->arduino_arguments, by_codes ? "" : "DotcellUtf8 utf8;\n");
    write_arduino_setup(out);
    (void)fputs(by_codes ? "\n" : "    lcd.useUtf8(utf8);\n\n", out);
    write_drawing(out, &dialect);
    (void)fputs("}\n\nvoid loop() {\n", out);
    if (has_marquees()) {
        (void)fputs(
            "    static uint32_t step = 0;\n    if (millis() >= 1000 + 300 * step) {\n        step++;\n",
            out);
        write_marquees(out, &dialect);
        (void)fputs("    }\n", out);
    }
    (void)fputs("    lcd.update(); // repairs the display if noise has garbled it\n}\n", out);
}
