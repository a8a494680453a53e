#!/bin/sh
# Format, static analysis, and the strict warnings of gcc and clang, on all the code.
set -eu
jobs=$(getconf _NPROCESSORS_ONLN)

git ls-files '*.c' '*.h' '*.cpp' '*.ino' | xargs clang-format --dry-run -Werror
python3 scripts/make_font.py --check
python3 scripts/check_layers.py
flake8
mypy --strict --cache-dir build/mypy scripts bench/*.py python/dotcell
shellcheck scripts/*.sh examples/*/*.sh .ci/* packaging/dotcell.bash
NODE_PATH=/usr/share/nodejs eslint --format unix web # where a Node that is not Debian's would not look
tsc -p web

build() {
    cmake -S . -B "$@" -DDOTCELL_WERROR=ON >/dev/null
    cmake --build "$1" -j "$jobs" >/dev/null
}
build build/lint-gcc -DCMAKE_C_FLAGS=-fanalyzer
build build/lint-clang -DCMAKE_C_COMPILER=clang -DDOTCELL_TESTS=ON

tidy() {
    clang-tidy --quiet "$@" 2>build/tidy.log # which only counts the warnings in other people's headers
}
git ls-files '*.c' '*.cpp' | grep -Ev '^(examples/(avr|attiny|cortex-m)|tests/(qemu|consumer|promises)|web)/|/empty_board' |
    xargs -P "$jobs" -n 8 clang-tidy --quiet -p build/lint-clang 2>build/tidy.log

# What the host does not compile is checked for its own target.
tidy web/native/*.c -- --target=wasm32-wasi --sysroot=/usr -std=c11 -D_GNU_SOURCE -Isrc -Iemu -Ikit -Ilinux
core=/usr/share/arduino/hardware/arduino/avr
set -- -Os --target=avr -mmcu=atmega328p -DF_CPU=16000000UL -DARDUINO=10807 -Isrc -isystem /usr/lib/avr/include \
    -isystem $core/cores/arduino -isystem $core/variants/standard -isystem $core/libraries/Wire/src \
    -isystem $core/libraries/SPI/src \
    -D__DELAY_BACKWARD_COMPATIBLE__ -fno-exceptions '-D__builtin_avr_delay_cycles(cycles)=(void)(cycles)'
tidy src/bus/avr_pins.c examples/avr/main.c -- "$@"
tidy examples/attiny/main.c -- "$@" -mmcu=attiny84 -U__DELAY_BACKWARD_COMPATIBLE__ -U__builtin_avr_delay_cycles
set -- "$@" -x c++ -std=gnu++11 -include Arduino.h
tidy examples/*/*.ino bench/*/*.ino tests/arduino/*/*.ino packaging/arduino/*/src/*.h -- "$@" -DC_API
tidy bench/Hello/*.ino tests/arduino/EveryName/*.ino packaging/arduino-lite/*/src/*.h -- "$@" -DLITE
tidy tests/arduino/empty_board.cpp -- -Itests/arduino/core
tidy examples/cortex-m/main.c tests/qemu/start.c tests/consumer/main.c -- -Isrc -Iemu
