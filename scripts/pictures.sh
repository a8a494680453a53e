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
show hello -m cfa634-tmi --markup '{icon:heart} dotcell {right:10:12:34}' '21.5°C café Привет' \
    'CPU {bar:42:12} 42%' 'RAM {bar:77:12} 77%'
show languages -m c220x04 'Grüße, żółć, čaj' 'Καλημέρα ガンバレ'
show widgets -m c162n --markup '{big:12:34}'
"$dotcell" rom -m cfa634 --png docs/pictures/rom.png >/dev/null
menu=$(python3 scripts/build_sketch.py examples/KeypadMenu/KeypadMenu.ino build/menu)
PATH=$(dirname "$dotcell"):$PATH sh examples/KeypadMenu/test.sh "$menu" --gif docs/pictures/menu.gif >/dev/null
