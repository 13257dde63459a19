# shellcheck shell=bash
# The reference engine beside Icarus and GHDL alone, in CPU time. Sourced by scripts/bench.
# shellcheck disable=SC2154 # It sets $sources, $scratch and $lcdsim.

cp "$sources"/{refresh.v,icarus_bench.v,refresh.vhd,ghdl_bench.vhd} .
export LCDSIM_CACHE=$PWD/cache

# rate MILLIONS COMMAND...: millions of clocks in a second of CPU time, children included, of a
# command that simulates so many. It is the median of three runs.
rate() {
  for _ in 1 2 3; do
    quietly /usr/bin/time -f '%U %S' -o "$scratch/times" "${@:2}"
    divide "$1" "$(awk '{ print $1 + $2 }' "$scratch/times")"
  done | sort -g | sed -n 2p
}
reference=("$lcdsim" run --engine reference --clock 100MHz)

iverilog -g2012 -o icarus icarus_bench.v refresh.v
ours=$(rate 5 "${reference[@]}" refresh.v --for 50ms)
bare=$(rate 5 vvp icarus)
row 'reference engine, Verilog: clocks a second' "$ours M"
ratio '  vvp alone' "$bare M" "$ours" "$bare" '>=' 0.7

ours=$(rate 15 "${reference[@]}" refresh.vhd --for 150ms)
bare=$(rate 15 ghdl -c refresh.vhd ghdl_bench.vhd -r ghdl_bench --stop-time=150ms)
row 'reference engine, VHDL: clocks a second' "$ours M"
ratio '  GHDL alone' "$bare M" "$ours" "$bare" '>=' 0.7
