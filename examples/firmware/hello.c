// A 4-bit driver for an ATmega328P, wired like an Arduino LCD keypad shield: RS on D8 (PB0), E on
// D9 (PB1), DB4 to DB7 on D4 to D7 (PD4 to PD7), and R/W tied low.
//
//   avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os -gdwarf-4 hello.c -o hello.elf
//   lcdsim run hello.elf --clock 16MHz
//
// Take out the first delay in strobe() to see a finding.
#include <avr/io.h>
#include <util/delay.h>

enum { RS = _BV(PB0), E = _BV(PB1) };

static void strobe(uint8_t high_nibble) {
  PORTD = high_nibble & 0xF0;
  PORTB |= E;
  _delay_us(0.5);
  PORTB &= ~E;
  _delay_us(0.5);
}

static void send(uint8_t rs, uint8_t byte) {
  PORTB = rs;
  strobe(byte);
  strobe(byte << 4);
  _delay_us(70);
}

int main(void) {
  DDRB = RS | E;
  DDRD = 0xF0;
  _delay_ms(50);
  // Three times 8-bit mode, which any state accepts, and then 4-bit mode.
  for (uint8_t i = 0; i < 4; i++) {
    strobe(i < 3 ? 0x30 : 0x20);
    _delay_ms(5);
  }
  send(0, 0x28);  // Two lines.
  send(0, 0x0C);  // Display on.
  send(0, 0x06);  // Left to right.
  send(0, 0x01);  // Clear.
  _delay_ms(3);
  for (const char* text = "Hello, AVR!"; *text != '\0'; text++) send(RS, *text);
  for (;;) {
  }
}
