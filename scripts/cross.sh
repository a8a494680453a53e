#!/bin/sh
# Builds src/ and emu/ for microcontrollers, proves that they use no heap, floats, OS or globals,
# builds the bare-metal examples, and runs the library's tests on a Cortex-M under QEMU.
set -eu
out=build/cross
strict="-std=c11 -Os -Wall -Wextra -Wpedantic -Wshadow -Werror -ffunction-sections -fdata-sections -Isrc"
avr="avr-gcc -mmcu=atmega328p $strict"
arm="arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb $strict -Wconversion"
library=$(find src -name '*.c')
emulator=$(find emu -name '*.c')
mkdir -p $out

# All that may be left to link is the compiler's own integer arithmetic and block copies.
allowed='^(mem(cpy|set|move)|__do_(copy_data|clear_bss)|__(u|us)?(div|mod|divmod|mul)[a-z]*(qi|hi|si|di)[34]|__tablejump2__'
allowed="$allowed|__muluhisi3|__aeabi_(u?idiv(mod)?|u?ldivmod|lmul|llsl|llsr|lasr)|__gnu_thumb1_case_.*)$"
check_symbols() {
    if "$1" -u "$2" | awk '{ print $NF }' | grep -Ev "$allowed"; then
        echo "$2 needs the symbols above: heap, floats or OS" >&2
        exit 1
    fi
    if "$1" "$2" | grep -E ' [bBdDC] '; then
        echo "$2 has the writable globals above" >&2
        exit 1
    fi
}

# shellcheck disable=SC2086 # the flags and the lists of files are meant to be split
{
    $avr -ffreestanding -nostdlib -r $library -o $out/avr.o
    check_symbols avr-nm $out/avr.o
    $arm -ffreestanding -nostdlib -r $library $emulator -o $out/arm.o
    check_symbols arm-none-eabi-nm $out/arm.o

    $avr -DF_CPU=16000000UL -Wl,--gc-sections examples/avr/main.c $library -o $out/avr-example.elf
    avr-gcc -mmcu=attiny84 $strict -DF_CPU=1000000UL examples/attiny/main.c -o $out/attiny-example.elf
    $arm -nostartfiles -Wl,--gc-sections -T examples/cortex-m/microbit.ld examples/cortex-m/main.c $library \
        -o $out/cortex-m-example.elf

    for name in driver text widgets healing; do
        $arm -Iemu -Itests/support -Itests/qemu --specs=rdimon.specs -Wl,--section-start=.vectors=0 \
            tests/qemu/start.c tests/support/rig.c "tests/unit/test_$name.c" $out/arm.o -o "$out/$name.elf"
        timeout 600 qemu-system-arm -M mps2-an385 -nographic -semihosting -monitor none -serial none \
            -kernel "$out/$name.elf"
    done
}
