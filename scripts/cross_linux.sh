#!/bin/sh
# Builds the host code for 32-bit ARM Linux, which many Raspberry Pis run, with warnings as errors.
set -eu
out=build/armhf
compiler=arm-linux-gnueabihf-gcc
host=$(gcc -dumpmachine)

# build FOLDER TARGET OPTION...
build() {
    folder=$out/$1
    target=$2
    shift 2
    cmake -S . -B "$folder" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=$compiler -DDOTCELL_WERROR=ON "$@" >/dev/null
    cmake --build "$folder" -j "$(getconf _NPROCESSORS_ONLN)" --target "$target" >/dev/null
}

# The optional libraries are not installed for ARM, so the command that is linked and run goes without them.
build bare all
qemu-arm -L /usr/arm-linux-gnueabihf $out/bare/dotcell show -d none --strict 'café' | grep '|café'

# The code that uses those libraries is compiled with the host's headers, which suit any processor, and is not linked.
# This build also has the 64-bit time_t of newer systems.
build full dotcell-tool -DCMAKE_LIBRARY_PATH="/usr/lib/$host" -DCMAKE_C_FLAGS=-D_TIME_BITS=64\ -D_FILE_OFFSET_BITS=64

# ARM's pyconfig.h is not installed, so this copies the host's and changes its 8-byte sizes to 4.
headers=$(/usr/bin/python3 -c "import sysconfig; print(sysconfig.get_path('include'))")
config=$out/python/arm-linux-gnueabihf/${headers##*/}
mkdir -p "$config"
sed -E 's/^(#define (SIZEOF|ALIGNOF)_(LONG|SIZE_T|VOID_P|UINTPTR_T|PTHREAD_T)) 8$/\1 4/' \
    "/usr/include/$host/${headers##*/}/pyconfig.h" >"$config/pyconfig.h"
$compiler -std=c11 -fsyntax-only -Wall -Wextra -Wpedantic -Wconversion -Wformat=2 -Werror -D_GNU_SOURCE=1 \
    -D_FILE_OFFSET_BITS=64 -isystem $out/python -isystem "$headers" -Isrc -Iemu -Ilinux -Ikit python/native/*.c
