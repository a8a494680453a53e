/* Reads ELF and Intel HEX into an AVR's memory. simavr's own readers trust the file, and crash on a bad one.
 */
#include "board.h"
#include "capture/capture.h"

#include <avr_eeprom.h>
#include <ctype.h>
#include <elf.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

enum {
    RAM_BASE = 0x800000,
    EEPROM_BASE = 0x810000,
    FUSE_BASE = 0x820000,
    ARCHITECTURE_MASK = 0x7F,
    AVR5 = 5
};
enum { HEX_DATA, HEX_END, HEX_SEGMENT, HEX_LINEAR = 4, HEX_OVERHEAD = 5 };

typedef struct {
    const char *path;
    avr_t *avr;
    uint32_t used;
} loader_t;

static void store(loader_t *loader, uint64_t address, uint8_t *bytes, uint32_t count) {
    avr_t *avr = loader->avr;
    if (address >= EEPROM_BASE && address < FUSE_BASE && address - EEPROM_BASE + count <= avr->e2end + 1U)
        (void)avr_ioctl(avr, AVR_IOCTL_EEPROM_SET,
                        &(avr_eeprom_desc_t){bytes, (uint16_t)(address - EEPROM_BASE), count});
    if (address >= RAM_BASE)
        return;
    if (address + count > avr->flashend + 1U)
        fail(STATUS_USAGE, "%s does not fit the %s's flash; name its chip with --mcu", loader->path,
             avr->mmcu);
    memcpy(avr->flash + address, bytes, count);
    loader->used = (uint32_t)later(loader->used, address + count);
}

static void read_at(const loader_t *loader, FILE *file, uint64_t offset, void *bytes, size_t count) {
    if (fseeko(file, (off_t)offset, SEEK_SET) < 0 || fread(bytes, 1, count, file) != count)
        fail(STATUS_USAGE, "%s is cut off or damaged; build it again", loader->path);
}

static void load_elf(loader_t *loader, FILE *file, bool mcu_was_named) {
    Elf32_Ehdr header;
    read_at(loader, file, 0, &header, sizeof header);
    if (header.e_ident[EI_CLASS] != ELFCLASS32 || header.e_machine != EM_AVR)
        fail(STATUS_USAGE, "%s is not built for an AVR; for a Linux program use `dotcell run`", loader->path);
    if (!mcu_was_named && (header.e_flags & ARCHITECTURE_MASK) != AVR5)
        fail(STATUS_USAGE, "%s is not built for an ATmega328P; name its chip, as in --mcu atmega2560",
             loader->path);
    for (uint64_t index = 0; index < header.e_phnum; index++) {
        Elf32_Phdr segment;
        read_at(loader, file, header.e_phoff + index * header.e_phentsize, &segment, sizeof segment);
        for (uint64_t done = 0; segment.p_type == PT_LOAD && done < segment.p_filesz;) {
            uint8_t bytes[256];
            uint32_t count = (uint32_t)sooner(sizeof bytes, segment.p_filesz - done);
            read_at(loader, file, segment.p_offset + done, bytes, count);
            store(loader, segment.p_paddr + done, bytes, count);
            done += count;
        }
    }
}

static int hex_digit(int character) {
    return !isxdigit(character) ? -1 : isdigit(character) ? character - '0' : tolower(character) - 'a' + 10;
}

static bool read_record(source_t *source, uint8_t record[HEX_OVERHEAD + UINT8_MAX]) {
    unsigned sum = 0;
    record[0] = 0;
    for (size_t index = 0; index < (size_t)HEX_OVERHEAD + record[0]; index++) {
        int high = hex_digit(source_byte(source));
        int low = hex_digit(source_byte(source));
        if (high < 0 || low < 0)
            return false;
        record[index] = (uint8_t)(high << 4 | low);
        sum += record[index];
    }
    return sum % 256 == 0;
}

static void load_hex(loader_t *loader, source_t *source) {
    uint8_t record[HEX_OVERHEAD + UINT8_MAX] = {0};
    uint64_t base = 0;
    source_expect_text(source);
    while (record[3] != HEX_END) {
        int first = source_byte(source);
        for (; isspace(first); first = source_byte(source))
            source->line += first == '\n';
        if (first != ':' && !loader->used)
            fail(STATUS_USAGE,
                 "%s is neither ELF nor Intel HEX; give the .elf or .hex that the compiler made",
                 loader->path);
        if (first != ':' || !read_record(source, record))
            fail(STATUS_USAGE, "%s: line %" PRIu64 ": the record is cut off or damaged; build it again",
                 loader->path, source->line);
        if (record[3] == HEX_DATA)
            store(loader, base + (unsigned)(record[1] << 8 | record[2]), record + 4, record[0]);
        if (record[3] == HEX_SEGMENT || record[3] == HEX_LINEAR)
            base = (uint64_t)(record[4] << 8 | record[5]) << (record[3] == HEX_SEGMENT ? 4 : 16);
    }
}

uint32_t load_firmware(const char *path, avr_t *avr, bool mcu_was_named) {
    static source_t source;
    loader_t loader = {path, avr, 0};
    FILE *file = fopen(path, "rbe");
    if (file)
        source_open(&source, file);
    if (!file || *source.error)
        fail(STATUS_IO, "cannot read %s: %s", path, file ? source.error : strerror(errno));
    if (strncmp(source.next, ELFMAG, SELFMAG) == 0)
        load_elf(&loader, file, mcu_was_named);
    else
        load_hex(&loader, &source);
    (void)fclose(file);
    if (!loader.used)
        fail(STATUS_USAGE, "%s holds no program; give the linked .elf or .hex", path);
    avr->codeend = loader.used;
    return loader.used;
}
