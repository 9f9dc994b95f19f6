/*
 * Firmware written against the headers of release 1.0.0. It must go on compiling, as C and as C++ and for an AVR, and on
 * printing recorded/firmware.txt. Change none of it to suit the headers.
 */
#include <stdio.h>

#include "radio.h"
#include "sign.h"
#include "bits.h"
#include "font.h"
/* A header may be included twice. */
#include "radio.h"
#include "font.h"

/* Firmware may index the font's table, and use it wherever it would use an array. */
static const uint8_t *const table = segwave_seg7_ascii;

static void transfer(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  printf("  chip %u: %02X", chip, address);
  for (unsigned index = 0; index < length; index++) printf(" %02X", data[index]);
  printf("\n");
}

static void print_on_radio(radio_frame frame, const char *text, radio_align align) {
  printf("\"%s\" has %u flaws\n", text, radio_print(frame, RADIO_FIELD_MAIN, text, align));
  radio_send(transfer, 0, frame[0]);
}

static void radio(void) {
  radio_transfer_fn *send = transfer;
  const radio_entry symbols[] = {RADIO_SYMBOL_FM, RADIO_SYMBOL_CH};
  radio_frame frame;
  printf("radio: %d chip, %d transfers, %d bytes, %d segments, POWER is key %d\n", RADIO_CHIPS, RADIO_TRANSFERS,
         RADIO_BYTES, RADIO_SEGMENTS, RADIO_KEY_POWER);
  radio_send_all(send);
  radio_clear(frame);
  radio_set(frame, symbols[0], 1);
  radio_set(frame, symbols[1], 1);
  radio_print(frame, RADIO_FIELD_BAND, "1", RADIO_LEFT);
  radio_print(frame, RADIO_FIELD_PRESET, "1", RADIO_RIGHT);
  print_on_radio(frame, "87.9", RADIO_LEFT);
  radio_set(frame, RADIO_SYMBOL_CH, 0);
  print_on_radio(frame, "1", RADIO_CENTER);
  print_on_radio(frame, "1234567890", RADIO_RIGHT);
}

/* Two chips, with the default prefix and the highest bit first. */
static void sign(void) {
  static segwave_frame frame;
  segwave_clear(frame);
  printf("sign: %u flaws\n", segwave_print(frame, 0, "-3,14 \302\260C OK 123456", SEGWAVE_RIGHT));
  for (unsigned chip = 0; chip < SEGWAVE_CHIPS; chip++) segwave_send(transfer, chip, frame[chip]);
}

/* Firmware with a loop of its own reads the tables. */
static void bits(void) {
  const uint8_t *data = bits_data[BITS_CHIPS - 1];
  printf("bits: %u bytes\n", (unsigned)sizeof bits_data);
  for (unsigned index = 0; index < BITS_TRANSFERS; index++) {
    transfer(0, bits_addresses[index], data, bits_lengths[index]);
    data += bits_lengths[index];
  }
}

static void font(void) {
  printf("font: %u entries,", (unsigned)sizeof segwave_seg7_ascii);
  for (int digit = '0'; digit <= '9'; digit++) printf(" %02X", table[digit]);
  printf(", 4. is %02X", segwave_seg7_ascii['4'] | SEGWAVE_SEG7_DP);
  printf(", A is %02X, degree is %02X\n", segwave_seg7_glyph('A'), segwave_seg7_glyph(0x00B0));
}

int main(void) {
  radio();
  sign();
  bits();
  font();
  return 0;
}
