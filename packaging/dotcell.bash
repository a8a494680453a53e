# shellcheck shell=bash
# Completion for dotcell. The commands, options, modules, buses and ROMs come from what dotcell itself prints.
_dotcell() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=
    case $previous in
    -m | --module) choices=$("$1" modules | awk 'NR > 1 && /^[a-z]/ { name = $1; if (!sub(/COLSxROWS/, "", name)) print name }
        $1 == "sizes:" { for (i = 2; i <= NF; i++) if (sub(/,?$/, "", $i) && $i ~ /^[0-9]/) print name $i }' | sort -u) ;;
    --bus) choices=$("$1" modules | sed -n 's/^ *buses://p' | tr -s ', ' '\n' | sort -u) ;;
    --rom) choices=$("$1" modules | sed -n 's/^ *roms://p' | tr -s ', ' '\n' | sort -u) ;;
    --glass) choices="plain sequential turned" ;;
    --color) choices="white red green blue yellow cyan magenta orange" ;;
    --key) choices="up@ down@ left@ right@ select@" ;;
    --priority) choices="background normal alert" ;;
    --items) choices="host ip time load memory disk temperature" ;;
    light) choices="on off auto" ;;
    --align) choices="left center right" ;;
    --cursor) choices="off blink underline both" ;;
    --backpack) choices="common lcm1602 mjkdz adafruit auto" ;;
    --fault) choices="stray-strobe@ lost-strobe@ bit-flip@ lost-byte@ power-loss@ unplug@ brown-out@" ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="$("$1" --help | awk '/^  [a-z]/ { print $1 }') --help --version"
        elif [[ $word == -* ]]; then
            choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  ... \(--[a-z-]*\).*/\1/p')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _dotcell dotcell
