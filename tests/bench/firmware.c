// An ATmega328P at 16 MHz that rewrites a row of the LCD every GAP_MS, and computes meanwhile. It waits
// by polling a timer, so lcdsim can skip none of its cycles.
#include <avr/io.h>
#include <util/crc16.h>

static uint16_t crc;

static void work_for(uint16_t microseconds) {
  for (const uint16_t begin = TCNT1; (uint16_t)(TCNT1 - begin) / 2 < microseconds;) {
    crc = _crc16_update(crc, 0x5A);
  }
}

static void nibble(uint8_t rs, uint8_t high) {
  PORTB = rs;
  PORTD = (high & 0xF0) | 0x0C;  // simavr is far slower while INT0 or INT1 is low.
  PORTB = rs | 2;
  work_for(1);
  PORTB = rs;
}

static void send(uint8_t rs, uint8_t byte) {
  nibble(rs, byte);
  nibble(rs, byte << 4);
  work_for(byte == 0x01 ? 3000 : 100);
}

int main(void) {
  TCCR1B = _BV(CS11);
  PORTD = 0x0C;
  DDRB = 0x03;
  DDRD = 0xF0;
  work_for(25000);
  work_for(25000);
  for (uint8_t i = 0; i < 4; i++) {
    nibble(0, i < 3 ? 0x30 : 0x20);
    work_for(5000);
  }
  send(0, 0x28);
  send(0, 0x0C);
  send(0, 0x06);
  send(0, 0x01);
  for (;;) {
    send(0, 0x80);
    for (const char* text = "Benchmark crc "; *text != '\0'; text++) send(1, *text);
    send(1, '0' + (crc & 7));
    work_for(GAP_MS * 1000);
  }
}
