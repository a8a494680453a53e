#!/bin/sh
# fuzz.sh SECONDS TARGET: runs one fuzzer. A finding is saved in its corpus, where the tests pick it up.
set -eu
found=build/fuzz/corpus/$2
mkdir -p "$found"
if ! "build/fuzz/tests/fuzz_$2" -max_total_time="$1" -timeout=10 -max_len=2048 \
    -artifact_prefix="tests/fuzz/corpus/$2/" "$found" "tests/fuzz/corpus/$2" >"$found.log" 2>&1; then
    tail -n 40 "$found.log"
    exit 1
fi
echo "$2: $(tail -n 1 "$found.log")"
