# shellcheck shell=bash
# `lcdsim check` beside vcd2fst, wc and sigrok-cli. Sourced by scripts/bench; it writes 3 GB.
# shellcheck disable=SC2154 # It sets $sources and $lcdsim.

# Five seconds of a 4-bit driver that rewrites one row, on a timescale of 100 ns.
four_bit_traffic() {
  awk 'function pulse(rs, nibble, wait) {
      printf "#%d\n%dr\n", now, rs
      for (bit = 0; bit < 4; bit++) printf "%d%c\n", int(nibble / 2 ^ bit) % 2, 97 + bit
      printf "#%d\n1e\n#%d\n0e\n", now + 10, now + 20
      now += wait
    }
    function send(rs, byte) { pulse(rs, int(byte / 16), 40); pulse(rs, byte % 16, 10000) }
    BEGIN {
      print "$timescale 100 ns $end\n$var wire 1 e E $end\n$var wire 1 r RS $end"
      for (bit = 0; bit < 4; bit++) printf "$var wire 1 %c D%d $end\n", 97 + bit, 4 + bit
      print "$enddefinitions $end\n#0\n0e"
      now = 100
      pulse(0, 3, 50000); pulse(0, 3, 2000); pulse(0, 3, 2000); pulse(0, 2, 2000)
      send(0, 40); send(0, 12)
      while (now < 5e7) { send(0, 128); for (letter = 65; letter < 70; letter++) send(1, letter) }
      print "#" now
    }'
}

# Debian 12's sigrok-cli aborts as Python shuts down, after this decoder's last nibble. So its
# output, and not its exit code, shows that it decoded the capture.
decode_with_sigrok() {
  sigrok-cli -i capture.sr -P parallel:clk=E:clock_edge=falling:d0=D4:d1=D5:d2=D6:d3=D7 >nibbles || true
  (($(wc -l <nibbles) >= $(grep -c '^1e' capture.vcd) - 1))
}

g++ -std=c++17 -O2 "$sources/busy_dump.cc" -o busy_dump
check_dump=("$lcdsim" check busy.vcd --expect 'Hello, world')
./busy_dump 300 >busy.vcd
counted=$(seconds 5 wc -l busy.vcd)
checked=$(seconds 5 "${check_dump[@]}")
converted=$(seconds 1 vcd2fst busy.vcd busy.fst)
peak=$(megabytes "${check_dump[@]}")
./busy_dump 3000 >busy.vcd
long_peak=$(megabytes "${check_dump[@]}")
rm busy.vcd

four_bit_traffic >capture.vcd
sigrok-cli -I vcd -i capture.vcd -o capture.sr
session=$(seconds 5 "$lcdsim" check capture.sr --expect ABCDE)
decoded=$(seconds 1 decode_with_sigrok)

row "lcdsim check, a VCD of 300 MB" "$checked s"
ratio "  vcd2fst" "$converted s" "$converted" "$checked" '>=' 12
row "  wc -l" "$counted s" "lcdsim takes $(divide "$checked" "$counted")x as long"
ratio "peak memory, against 64 MB" "$peak MB" "$peak" 64 '<=' 1
ratio "  for a VCD of 3 GB" "$long_peak MB" "$long_peak" 64 '<=' 1
row "lcdsim check, a .sr of 50 M samples" "$session s"
row "  sigrok-cli's parallel decoder" "$decoded s" "$(divide "$decoded" "$session")x as long"
