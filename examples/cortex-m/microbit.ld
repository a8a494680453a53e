MEMORY { FLASH (rx) : ORIGIN = 0, LENGTH = 256K }
SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > FLASH
}
