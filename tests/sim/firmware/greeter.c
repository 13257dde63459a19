// A driver for the tests, on any chip and bus. It shows "Hello, firmware" and "on two rows".
//
//   by default   4 bits on port B: DB4 to DB7 on PB0 to PB3, RS on PB4, E on PB5
//   POLL         R/W on PD5, and the busy flag in place of delays
//   TWI, USI     a PCF8574 at 27h
//   MCP23008, MCP23017   with TWI: that expander at 20h instead, wired as Adafruit's boards are
//   SPI          a 74HC595, wired likewise and latched by PB2
//   PROBE        with TWI: it starts only if the backpack reads back what was written
//   BIT_BANG     a PCF8574 with SCL on PB0 and SDA on PB1
//   TICKS        waits by sleeping until Timer 1 has interrupted often enough
//   NOPS         how many cycles E stays high beyond the two of cbi
//   THEN         a statement to run at the end
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

#ifndef NOPS
#define NOPS 8
#endif

#ifdef TICKS
static volatile uint16_t ticks;
ISR(TIMER1_COMPA_vect) { ticks--; }

static void wait_100us(uint16_t count) {
  cli();
  ticks = count + 1;
  while (ticks != 0) {
    sleep_enable();
    sei();
    sleep_cpu();
    cli();
  }
}

static void start_ticks(void) {
  OCR1A = F_CPU / 10000 - 1;
  TCCR1B = _BV(WGM12) | _BV(CS10);
#ifdef TIMSK1
  TIMSK1 = _BV(OCIE1A);
#else
  TIMSK = _BV(OCIE1A);
#endif
}
#else
static void wait_100us(uint16_t count) {
  while (count-- != 0) _delay_us(100);
}
static void start_ticks(void) {}
#endif

#if defined(TWI)
static uint8_t twi(uint8_t control) {
  TWCR = _BV(TWINT) | _BV(TWEN) | control;
  loop_until_bit_is_set(TWCR, TWINT);
  return TWSR & 0xF8;
}

static void twi_write(uint8_t address, const uint8_t* bytes, uint8_t count) {
  twi(_BV(TWSTA));
  TWDR = address << 1;
  while (twi(0) != 0x18) {
  }
  while (count-- != 0) {
    TWDR = *bytes++;
    twi(0);
  }
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
}

#if defined(MCP23008) || defined(MCP23017)
static void set_register(uint8_t number, uint8_t value) { twi_write(0x20, (uint8_t[]){number, value}, 2); }
#endif

static void put(uint8_t outputs) {
#if defined(MCP23008)
  set_register(0x09, outputs);  // GPIO
#elif defined(MCP23017)
  set_register(0x13, outputs);  // GPIOB
#else
  twi_write(0x27, &outputs, 1);
#endif
}

static void set_up(void) {
  TWBR = (F_CPU / 100000 - 16) / 2;
#if defined(MCP23008)
  set_register(0x00, 0x00);  // IODIR
#elif defined(MCP23017)
  set_register(0x01, 0x00);  // IODIRB
#elif defined(PROBE)
  put(0xFB);
  put(0x58);
  twi(_BV(TWSTA));
  TWDR = 0x27 << 1 | 1;
  while (twi(0) != 0x40 || twi(_BV(TWEA)) != 0x50 || twi(0) != 0x58 || (TWDR | 0x08) != 0x58) {
  }
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
#endif
}

#elif defined(SPI)
static void set_up(void) {
  DDRB = _BV(PB2) | _BV(PB3) | _BV(PB5);
  SPCR = _BV(SPE) | _BV(MSTR);
}

static void put(uint8_t outputs) {
  PORTB = 0;
  SPDR = outputs;
  loop_until_bit_is_set(SPSR, SPIF);
  PORTB = _BV(PB2);
}

#elif defined(USI)
static uint8_t usi(uint8_t data, uint8_t bits) {
  USIDR = data;
  USISR = 0xF0 | (16 - 2 * bits);
  while (bit_is_clear(USISR, USIOIF)) {
    _delay_us(5);
    USICR = _BV(USIWM1) | _BV(USICS1) | _BV(USICLK) | _BV(USITC);
  }
  return USIDR;
}

static void usi_byte(uint8_t byte) {
  usi(byte, 8);
  while (usi(0xFF, 1) & 1) {
  }
}

static void set_up(void) {
  USIDR = 0xFF;
  USICR = _BV(USIWM1) | _BV(USICS1) | _BV(USICLK);
  PORTB = _BV(PB0) | _BV(PB2);
  DDRB = _BV(PB0) | _BV(PB2);
}

static void step(uint8_t port) {
  PORTB = port;
  _delay_us(5);
}

static void put(uint8_t outputs) {
  step(_BV(PB2));
  step(0);
  step(_BV(PB0));
  usi_byte(0x27 << 1);
  usi_byte(outputs);
  USIDR = 0xFF;
  step(0);
  step(_BV(PB2));
  step(_BV(PB2) | _BV(PB0));
}

#elif defined(BIT_BANG)
static void lines(uint8_t scl, uint8_t sda) {
  DDRB = !scl | !sda << 1;
  _delay_us(5);
}

static uint8_t bit(uint8_t level) {
  lines(0, level);
  lines(1, level);
  const uint8_t heard = PINB >> 1 & 1;
  lines(0, level);
  return heard;
}

static void bang(uint8_t byte) {
  for (uint8_t mask = 0x80; mask != 0; mask >>= 1) bit((byte & mask) != 0);
  while (bit(1)) {
  }
}

static void set_up(void) {}

static void put(uint8_t outputs) {
  lines(1, 0);
  lines(0, 0);
  bang(0x27 << 1);
  bang(outputs);
  lines(0, 0);
  lines(1, 0);
  lines(1, 1);
}
#endif

#if defined(TWI) || defined(SPI) || defined(USI) || defined(BIT_BANG)
static void nibble(uint8_t rs, uint8_t bits) {
  const uint8_t reversed = (bits & 1) << 3 | (bits & 2) << 1 | (bits & 4) >> 1 | (bits & 8) >> 3;
#if defined(MCP23008)
  const uint8_t outputs = 0x80 | (bits & 0x0F) << 3 | rs << 1, e = 0x04;
#elif defined(MCP23017)
  const uint8_t outputs = rs << 7 | reversed << 1, e = 0x20;
#elif defined(SPI)
  const uint8_t outputs = 0x80 | reversed << 3 | rs << 1, e = 0x04;
#else
  const uint8_t outputs = bits << 4 | 0x08 | rs, e = 0x04;
#endif
  put(outputs);
  put(outputs | e);
  put(outputs);
}

#else
static void set_up(void) {
  DDRB = 0x3F;
#ifdef POLL
  DDRD = _BV(PD5);
#endif
}

static inline __attribute__((always_inline)) void strobe(void) {
  asm volatile("sbi %0, 5\n .rept %1\n nop\n .endr\n cbi %0, 5" ::"I"(_SFR_IO_ADDR(PORTB)), "n"(NOPS));  // pulse
}

static __attribute__((noinline)) void nibble(uint8_t rs, uint8_t bits) {
  PORTB = rs << 4 | (bits & 0x0F);
  _delay_us(1);
  strobe();  // inlined call
  _delay_us(1);
}
#endif

#ifdef POLL
static void wait_until_ready(void) {
  DDRB = 0x30;
  PORTB = 0x0F;
  PORTD = _BV(PD5);
  for (uint8_t is_busy = 1; is_busy;) {
    _delay_us(1);
    PORTB |= _BV(PB5);
    _delay_us(1);
    is_busy = PINB & _BV(PB3);
    PORTB &= ~_BV(PB5);
    _delay_us(1);
    strobe();
  }
  _delay_us(6);
  PORTD = 0;
  DDRB = 0x3F;
}
#endif

static void send(uint8_t rs, uint8_t byte) {
  nibble(rs, byte >> 4);
  nibble(rs, byte);
#ifdef POLL
  wait_until_ready();
#else
  wait_100us(!rs && byte == 0x01 ? 30 : 1);
#endif
}

static void print(const char* text) {
  while (*text != '\0') send(1, *text++);
}

int main(void) {
  set_up();
  start_ticks();
  wait_100us(500);
  for (uint8_t i = 0; i < 4; i++) {
    nibble(0, i < 3 ? 3 : 2);  // first call
    wait_100us(50);
  }
  send(0, 0x28);
  send(0, 0x0C);
  send(0, 0x06);
  send(0, 0x01);
  print("Hello, firmware");
  send(0, 0xC0);
  print("on two rows");
#ifdef THEN
  THEN;  // afterwards
#endif
  for (;;) {
  }
}
