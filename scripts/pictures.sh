#!/bin/sh
# pictures.sh DOTCELL: remakes the manual's pictures.
set -eu
dotcell=$1
show() {
    name=$1
    shift
    "$dotcell" show -d none --png "docs/pictures/$name.png" "$@" >/dev/null
}
mkdir -p docs/pictures
show hello -m cfa634-tmi --markup '21.5°C café Привет' 'CPU {bar:42:11} 42%' 'ｺﾝ {icon:heart} {icon:bell} $@[_]'
show languages -m c220x04 'Grüße, żółć, čaj' 'Καλημέρα ガンバレ'
show widgets -m c162n --markup '{big:12:34}'
"$dotcell" rom -m cfa634 --png docs/pictures/rom.png >/dev/null
