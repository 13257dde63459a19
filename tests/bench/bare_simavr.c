// simavr's own loop with nothing on the pins: bare_simavr FIRMWARE.elf CYCLES
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdlib.h>

int main(int count, char** words) {
  static elf_firmware_t firmware;
  if (count != 3 || elf_read_firmware(words[1], &firmware) != 0) return 2;
  avr_t* avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  firmware.frequency = 16000000;
  avr_load_firmware(avr, &firmware);
  const avr_cycle_count_t cycles = strtoull(words[2], NULL, 10);
  while (avr->cycle < cycles) {
    if (avr_run(avr) != cpu_Running) return 1;
  }
  return 0;
}
