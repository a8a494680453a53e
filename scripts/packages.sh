#!/bin/sh
# packages.sh GROUP...: installs the Debian packages that those jobs lack, and says so.
set -eu

packages_of() {
    case $1 in
    build) echo gcc libc6-dev make cmake libpng-dev libgif-dev libjansson-dev libutf8proc-dev libsimavr-dev libelf-dev ;;
    test) echo g++ libcmocka-dev python3 python3-dev python3-pytest python3-pil ;;
    avr) echo gcc-avr avr-libc binutils-avr arduino-builder arduino-core-avr python3 ;;
    arm) echo gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-dev qemu-system-arm ;;
    armhf) echo gcc-arm-linux-gnueabihf libc6-dev-armhf-cross qemu-user python3-dev ;;
    clang) echo clang libclang-rt-dev ;;
    lint) echo clang-format clang-tidy flake8 mypy shellcheck git eslint node-typescript ;;
    web) echo clang lld wasi-libc libclang-rt-dev-wasm32 python3 ;;
    browser) echo chromium chromium-driver python3-selenium ;;
    package) echo dpkg-dev file git g++ pkg-config python3-dev python3-pip python3-setuptools python3-wheel python3-venv ;;
    programs) echo lcdproc lcdproc-extra-drivers lcd4linux i2c-tools python3-smbus2 python3-luma.lcd gpiod \
        python3-libgpiod iverilog sigrok-cli strace ;;
    esac
}

wanted=$(for group; do packages_of "$group"; done | xargs)
if ! command -v apt-get >/dev/null; then
    echo "This needs what Debian calls: $wanted" >&2
    exit 0
fi

missing=
for package in $wanted; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing the missing packages:$missing" >&2
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
# shellcheck disable=SC2086 # the list is meant to be split
if ! { $as_root apt-get update -qq &&
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing; }; then
    echo "That failed. As root, run: apt-get install$missing" >&2
    exit 1
fi
