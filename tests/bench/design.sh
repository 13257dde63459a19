# shellcheck shell=bash
# `lcdsim run` beside Icarus, a stock SystemC bench and a bare loop. Sourced by scripts/bench.
# shellcheck disable=SC2154 # It sets $sources and $lcdsim.

cp "$sources"/{refresh.v,icarus_bench.v,bare_loop.cc,stock_systemc.cc} .
export LCDSIM_CACHE=$PWD/cache OBJCACHE='' SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1
SYSTEMC_INCLUDE=$(pkg-config --variable=includedir systemc)
SYSTEMC_LIBDIR=$(pkg-config --variable=libarchdir systemc)
export SYSTEMC_INCLUDE SYSTEMC_LIBDIR

verdict=("$lcdsim" run refresh.v --clock 100MHz --for)

edit_and_run() {
  echo >>edits
  sed -i "s/\"Benchmark.*\"/\"Benchmark$(printf %7d "$(wc -l <edits)")\"/" refresh.v
  "${verdict[@]}" 50ms
}
build_and_run_stock() {
  rm -rf stock
  verilator --sc --exe --build -j 0 --Mdir stock refresh.v stock_systemc.cc && stock/Vrefresh 5000000
}
build_and_run_icarus() { iverilog -g2012 -o icarus icarus_bench.v refresh.v && vvp icarus; }
# Millions of clocks a second, of a command that simulates so many millions.
speed() { divide "$1" "$(seconds 3 "${@:2}")"; }

first=$(seconds 1 edit_and_run)
edited=$(seconds 5 edit_and_run)
unchanged=$(seconds 5 "${verdict[@]}" 50ms)
stock=$(seconds 3 build_and_run_stock)
icarus=$(seconds 3 build_and_run_icarus)
verilator --cc --exe --build -j 0 -O3 -MAKEFLAGS 'OPT_FAST=-O2 OPT_GLOBAL=-O2' --Mdir bare \
  refresh.v bare_loop.cc >/dev/null
ours=$(speed 200 "${verdict[@]}" 2s)
bare=$(speed 200 bare/Vrefresh 200000000)
clocked=$(speed 20 stock/Vrefresh 20000000)
short=$(megabytes "${verdict[@]}" 500ms)
long=$(megabytes "${verdict[@]}" 5s)

row 'first run ever, with an empty cache' "$first s"
row 'RTL edit to verdict, 50 ms at 100 MHz' "$edited s"
ratio '  building and running stock --sc' "$stock s" "$stock" "$edited" '>=' 10
ratio '  iverilog and vvp, no checks' "$icarus s" "$icarus" "$edited" '>=' 6
ratio '  lcdsim, RTL unchanged' "$unchanged s" "$edited" "$unchanged" '>=' 5
row 'clocks a second, every check on' "$ours M"
ratio '  a bare C++ loop' "$bare M" "$ours" "$bare" '>=' 0.9
ratio '  stock --sc on an sc_clock' "$clocked M" "$ours" "$clocked" '>=' 10
row 'peak memory, 0.5 s simulated' "$short MB"
ratio '  5 s simulated' "$long MB" "$long" "$short" '<=' 1.1
