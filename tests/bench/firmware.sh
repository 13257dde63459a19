# shellcheck shell=bash
# `lcdsim run` on firmware, beside simavr with nothing on its pins. Sourced by scripts/bench.
# shellcheck disable=SC2154 # It sets $sources and $lcdsim.

avr=(avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os)
"${avr[@]}" -DGAP_MS=20 "$sources/firmware.c" -o refresh.elf
"${avr[@]}" -DGAP_MS=0 "$sources/firmware.c" -o flat_out.elf
"${avr[@]}" -DTWI -DTICKS "$sources/../sim/firmware/greeter.c" -o backpack.elf
"${avr[@]}" "$sources/../../examples/firmware/hello.c" -o hello.elf
gcc -O2 "$sources/bare_simavr.c" -lsimavr -o bare_simavr

# Millions of cycles in a second of CPU time, of a command that simulates 160 million. lcdsim's time
# includes its emulator's.
cycle_speed() {
  local run
  for run in 1 2 3; do
    quietly /usr/bin/time -f '%U %S' -o "cpu$run" "$@"
    awk '{ printf "%.3g\n", 160 / ($1 + $2) }' "cpu$run"
  done | sort -g | sed -n 2p
}

# beside_simavr WHAT FIRMWARE
beside_simavr() {
  local ours bare
  ours=$(cycle_speed "$lcdsim" run "$2" --clock 16MHz --for 10s)
  bare=$(cycle_speed ./bare_simavr "$2" 160000000)
  row "cycles a second, $1" "$ours M"
  ratio '  bare simavr' "$bare M" "$ours" "$bare" '>=' 0.8
}

beside_simavr 'a row every 20 ms' refresh.elf
beside_simavr 'writing flat out' flat_out.elf
hello=$(seconds 5 "$lcdsim" run hello.elf --clock 16MHz)
backpack=$(seconds 5 "$lcdsim" run backpack.elf --clock 16MHz)
short=$(megabytes "$lcdsim" run flat_out.elf --clock 16MHz --for 1s)
long=$(megabytes "$lcdsim" run flat_out.elf --clock 16MHz --for 10s)
ratio 'firmware to verdict, no --for' "$hello s" "$hello" 1 '<=' 1
ratio '  through TWI and a backpack' "$backpack s" "$backpack" 1 '<=' 1
row 'peak memory, 1 s simulated' "$short MB"
ratio '  10 s simulated' "$long MB" "$long" "$short" '<=' 1.1
