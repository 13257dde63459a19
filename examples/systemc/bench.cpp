// The LCD and its monitor beside other SystemC models: a sensor, and firmware that shows its value.
// With any argument the firmware's E pulse is too short, and sc_report says so.

#include <iostream>
#include <string>

#include <lcdsim/sc_monitor.h>

using namespace sc_core;

struct Sensor : sc_module {
  sc_out<int> celsius{"celsius"};

  SC_CTOR(Sensor) { SC_THREAD(warm_up); }

  void warm_up() {
    for (int value = 19; value <= 21; ++value) {
      wait(60, SC_MS);
      celsius = value;
    }
  }
};

struct Firmware : sc_module {
  sc_in<int> celsius{"celsius"};
  sc_out<bool> e{"e"}, rs{"rs"};
  sc_out<std::uint32_t> db{"db"};
  sc_time pulse{500, SC_NS};

  SC_CTOR(Firmware) { SC_THREAD(run); }

  void send(bool is_data, std::uint32_t byte) {
    rs = is_data;
    db = byte;
    wait(100, SC_NS);
    e = true;
    wait(pulse);
    e = false;
    wait(is_data ? 70 : 2500, SC_US);
  }

  void run() {
    wait(50, SC_MS);
    for (const std::uint32_t instruction : {0x38U, 0x0CU, 0x06U}) send(false, instruction);
    for (;;) {
      wait(celsius.value_changed_event());
      send(false, 0x01);
      for (const char letter : std::to_string(celsius) + " C")
        send(true, static_cast<std::uint32_t>(letter));
    }
  }
};

int sc_main(int argc, char** /*argv*/) {
  sc_signal<int> celsius;
  sc_signal<bool> e, rs;
  sc_signal<std::uint32_t> db;

  Sensor sensor("sensor");
  sensor.celsius(celsius);

  Firmware firmware("firmware");
  firmware.celsius(celsius);
  firmware.e(e);
  firmware.rs(rs);
  firmware.db(db);
  if (argc > 1) firmware.pulse = sc_time(200, SC_NS);

  lcdsim::ScLcd lcd("lcd");
  lcd.e(e);
  lcd.rs(rs);
  lcd.db_i(db);

  lcdsim::CheckOptions checks;
  checks.expect = {"21 C"};
  lcdsim::ScMonitor monitor("monitor", lcd, checks);

  sc_start(200, SC_MS);
  std::cout << monitor.finish();
  return sc_report_handler::get_count(SC_ERROR) == 0 ? 0 : 1;
}
