/*
 * Firmware written against the drivers of release 1.1.0. It must go on compiling, as C and as C++ and for an AVR, and on
 * printing recorded/firmware-1.1.txt. Change none of it to suit the headers.
 */
#include <stdio.h>

#define RADIO_DRIVER
#define RADIO_IGNORE_THREE_KEYS 1
#define RADIO_HALF_CLOCK_US 5
#define RADIO_SCROLL_GAP 2
#include "radio.h"
#include "module.h"
#include "nxp.h"
#include "rohm.h"
#include "direct.h"

/* Prints each bit as its clock rises, four to a digit. */
static int data_level;
static unsigned bit_count, digit;

static void clock_edge(int high) {
  if (!high) return;
  digit = (digit << 1 | (unsigned)data_level) & 15;
  if (++bit_count % 4 == 0) printf("%X", digit);
}

static void end_frame(void) {
  if (bit_count > 0) printf(" (%u bits)\n", bit_count);
  bit_count = 0;
}

/* On the buses that select by a low level, the clock counts only then. */
static int is_selected;

static void select_by_low(unsigned chip, int high) {
  is_selected = chip == 0 && !high;
  end_frame();
}

static int do_level = 1;

void radio_write_ce(unsigned chip, int high) { if (chip == 0 && !high) end_frame(); }
void radio_write_cl(int high) { clock_edge(high); }
void radio_write_di(int high) { data_level = high; }
void radio_wait_us(unsigned microseconds) { (void)microseconds; }
/* After the address and one bit of no meaning, the 25th bit is KD25. */
int radio_read_do(void) { return bit_count == 0 ? do_level : bit_count == 8 + 25; }

void module_write_cs(unsigned chip, int high) { select_by_low(chip, high); }
void module_write_wr(int high) { clock_edge(high && is_selected); }
void module_write_data(int high) { data_level = high; }
void module_wait_us(unsigned microseconds) { (void)microseconds; }

void rohm_write_csb(unsigned chip, int high) { select_by_low(chip, high); }
void rohm_write_scl(int high) { clock_edge(high && is_selected); }
void rohm_write_sd(int high) { data_level = high; }
void rohm_wait_us(unsigned microseconds) { (void)microseconds; }

void nxp_wait_us(unsigned microseconds) { (void)microseconds; }
int nxp_i2c_write(uint8_t address, const uint8_t *data, unsigned length) {
  printf("%02X:", address);
  for (unsigned index = 0; index < length; index++) printf(" %02X", data[index]);
  printf("\n");
  return 1;
}

static void radio(void) {
  static radio_frame frame;
  static radio_keypad keypad;
  radio_begin(frame);
  printf("%u steps\n", radio_scroll(frame, RADIO_FIELD_MAIN, "BASS 1", 1));
  radio_hide(frame, 1);
  radio_sleep(frame, 1);
  radio_update(frame);
  for (uint32_t now_ms = 0; now_ms <= 100; now_ms += 100) {
    do_level = now_ms > 0;
    radio_key_event event = radio_poll_keys(&keypad, now_ms);
    printf("POWER %d, down %d\n", event.key == RADIO_KEY_POWER, event.is_down);
  }
}

static void module(void) {
  static module_frame frame;
  module_begin(frame);
  module_print_fixed(frame, MODULE_FIELD_MAIN, -215, 1, MODULE_RIGHT);
  module_set_level(frame, MODULE_LEVEL_BAT, 2);
  module_update(frame);
}

static void nxp(void) {
  static nxp_frame frame;
  printf("%d\n", nxp_begin(frame));
  nxp_print_int(frame, NXP_FIELD_MAIN, 42, NXP_ZERO_PAD);
  nxp_blink(frame, 1000);
  printf("%d\n", nxp_update(frame));
}

static void rohm(void) {
  static rohm_frame frame;
  rohm_begin(frame);
  rohm_print_hex(frame, ROHM_FIELD_MAIN, 0xBEEF, ROHM_LEFT);
  rohm_update(frame);
}

static void direct(void) {
  static direct_frame frame;
  direct_clear(frame);
  direct_print(frame, DIRECT_FIELD_MAIN, "1.7", DIRECT_LEFT);
  for (unsigned com = 0; com < 4; com++) printf("COM%u %lX\n", com, (unsigned long)direct_row(frame, com, 0));
}

int main(void) {
  radio();
  module();
  nxp();
  rohm();
  direct();
  return 0;
}
