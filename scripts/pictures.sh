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
second=0
for load in 42 57 83 96 71 38; do
    printf '\f{icon:heart} dotcell {right:10:12:34:5%s}\n21.5°C café Grüße →\n' "$second"
    printf 'CPU {bar:%s:12} %s%%\n{icon:wifi} 192.168.1.42  {icon:bell} {icon:battery-3}\n' "$load" "$load"
    second=$((second + 1))
    sleep 1
done | "$dotcell" follow -d none -m cfa634-tmi --jpk --markup --gif build/hello.gif >/dev/null
# Without the blank at power-on, since some viewers show only the first picture.
/usr/bin/python3 -c 'from PIL import Image, ImageSequence
first, *rest = [frame.convert("RGB") for frame in ImageSequence.Iterator(Image.open("build/hello.gif"))][-6:]
first.save("docs/pictures/hello.gif", save_all=True, append_images=rest, duration=1000, loop=0)'
show languages -m c220x04 'Grüße, żółć, čaj' 'Καλημέρα ガンバレ'
show widgets -m c162n --markup '{big:12:34}'
"$dotcell" rom -m cfa634 --png docs/pictures/rom.png >/dev/null
menu=$(python3 scripts/build_sketch.py examples/KeypadMenu/KeypadMenu.ino build/menu)
PATH=$(dirname "$dotcell"):$PATH sh examples/KeypadMenu/test.sh "$menu" --gif docs/pictures/menu.gif >/dev/null
