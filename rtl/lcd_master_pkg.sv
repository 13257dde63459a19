// Types and cycle arithmetic shared by the bus master's modules.
package lcd_master_pkg;

  // How the LCD is wired. The parameter that takes it is a plain number, so that a tool's command
  // line can set it.
  typedef enum int unsigned {
    Bus8Bit    = 0,
    Bus4Bit    = 1,  // DB7..DB4
    BusI2c     = 2,  // a controller with its own I2C target, such as the RW1063
    BusSpi     = 3,  // 4-line SPI: CSB, SCL, SDA and RS
    BusPcf8574 = 4   // an I2C backpack in front of a 4-bit bus
  } bus_e;

  // Functions assign to their name because Yosys 0.23 has no `return`.

  // The fewest clocks that last `ns`, and at least one, so that two pins never move together.
  // The product needs 64 bits: 40 ms at 200 MHz is 8e15.
  function automatic int unsigned cycles(input int unsigned ns, input int unsigned clock_hz);
    cycles = ns == 0 ? 1 : 32'((64'(ns) * 64'(clock_hz) + 64'd999_999_999) / 64'd1_000_000_000);
  endfunction

  function automatic int unsigned max(input int unsigned a, input int unsigned b);
    max = a > b ? a : b;
  endfunction

  function automatic int unsigned max4(input int unsigned a, input int unsigned b,
                                       input int unsigned c, input int unsigned d);
    max4 = max(max(a, b), max(c, d));
  endfunction

  // What is left of `total` clocks once `spent` have passed.
  function automatic int unsigned left(input int unsigned total, input int unsigned spent);
    left = total > spent ? total - spent : 0;
  endfunction

endpackage
