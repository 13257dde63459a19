# shellcheck shell=bash
# The reference engine beside Icarus and GHDL alone, in CPU time. Sourced by scripts/bench.
# shellcheck disable=SC2154 # It sets $sources, $scratch and $lcdsim.

cp "$sources"/{refresh.v,icarus_bench.v,refresh.vhd,ghdl_bench.vhd} .
export LCDSIM_CACHE=$PWD/cache

# Millions of clocks in a second of CPU time, children included, of a command that simulates five
# million: the median of three runs.
rate() {
  for _ in 1 2 3; do
    quietly /usr/bin/time -f '%U %S' -o "$scratch/times" "$@"
    divide 5 "$(awk '{ print $1 + $2 }' "$scratch/times")"
  done | sort -g | sed -n 2p
}
reference_rate() { rate "$lcdsim" run "$1" --engine reference --clock 100MHz --for 50ms; }

iverilog -g2012 -o icarus icarus_bench.v refresh.v
ours=$(reference_rate refresh.v)
bare=$(rate vvp icarus)
row 'reference engine, Verilog: clocks a second' "$ours M"
ratio '  vvp alone' "$bare M" "$ours" "$bare" '>=' 0.7

ours=$(reference_rate refresh.vhd)
bare=$(rate ghdl -c refresh.vhd ghdl_bench.vhd -r ghdl_bench --stop-time=50ms)
row 'reference engine, VHDL: clocks a second' "$ours M"
ratio '  GHDL alone' "$bare M" "$ours" "$bare" '>=' 0.7
