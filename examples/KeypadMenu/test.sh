#!/bin/sh
# test.sh FIRMWARE [OPTION...]: walks through the menu, and fails if a screen is wrong.
dotcell sim "$@" --keypad --strict --seconds 6 \
    --expect '→Heat 21°C@0.5s' \
    --key down@1s --expect '→Alarm off@1.5s' \
    --key select@2s --expect '→Alarm on @2.5s' \
    --key down@3s --key right@3.5s --key right@4s --expect '→Volume ██████ @4.2s' \
    --key down@4.8s --key left@5.3s --expect '→Heat 20°C@5.5s'
