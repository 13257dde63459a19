// simavr's headers, not all of which declare their functions for C++.
#pragma once

extern "C" {
#include <sim_avr.h>

#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>
#include <sim_core.h>
}
