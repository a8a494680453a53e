#!/bin/sh
# demo.sh DOTCELL: this machine's state, on each of the four modules.
set -eu
dotcell=$1
disk=$(df -P / | awk 'NR == 2 { print $5 + 0 }')
memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvailable/ { printf "%d", 100 - 100 * $2 / all }' /proc/meminfo)
load=$(cut -d ' ' -f 1 /proc/loadavg)

echo "Newhaven NHD-0216K1Z, on a 4-bit bus"
"$dotcell" show -d none -m nhd-0216k1z "$(uname -n)" "$(uname -sr)"
echo "Crystal Clear C220x04, on an 8-bit bus"
"$dotcell" show -d none -m c220x04 --bus parallel8 --align center "$(LC_ALL=C date '+%a %e %b %Y')" "$(date +%T)"
echo "FocusLCDs C162N, on I2C"
"$dotcell" show -d none -m c162n "Load $load" "café → Привет"
echo "Crystalfontz CFA634, on a serial line"
"$dotcell" show -d none -m cfa634 --markup "$(id -un)@$(uname -n)" "Disk {bar:$disk:10} {right:3:$disk}%" \
    "RAM  {bar:$memory:10} {right:3:$memory}%" "{icon:heart} $(uname -m)"
