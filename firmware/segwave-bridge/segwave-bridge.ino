// The segwave serial bridge: takes whole transfers from the serial port and clocks them out on CCB, Holtek's bus,
// I2C or SPI. docs/wiring.md has the wiring, and docs/bridge-protocol.md the protocol.

#include <Arduino.h>

// Change the pins here; the host learns the number of chips. A pin is left alone until a command needs it.
// Each chip has its own select (CE, CS or CSB) and DO. All share the clock (CL, WR or SCL) and data (DI, DATA or SD).
#if defined(CONFIG_IDF_TARGET_ESP32S2) || defined(CONFIG_IDF_TARGET_ESP32S3)
const uint8_t SELECT_PINS[] = {4, 11, 13, 17};
const uint8_t DO_PINS[] = {7, 12, 14, 18};
const uint8_t CLOCK_PIN = 5, DATA_PIN = 6, RES_PIN = 10;
#elif defined(CONFIG_IDF_TARGET_ESP32C3)
const uint8_t SELECT_PINS[] = {3, 0};
const uint8_t DO_PINS[] = {6, 1};
const uint8_t CLOCK_PIN = 4, DATA_PIN = 5, RES_PIN = 7;
#elif defined(CONFIG_IDF_TARGET_ESP32)
// 6 to 11 are the flash, 16 and 17 may be the PSRAM, and 0, 2, 5, 12 and 15 choose how it boots.
const uint8_t SELECT_PINS[] = {25, 32, 13, 4};
const uint8_t DO_PINS[] = {19, 33, 14, 27};
const uint8_t CLOCK_PIN = 18, DATA_PIN = 23, RES_PIN = 26;
#elif defined(ARDUINO_ARCH_ESP32)
#error "There are no default pins for this ESP32. Put free ones here, and keep off those of its flash."
#elif defined(ARDUINO_ARCH_ESP8266)
// 6 to 11 are the flash, and 0, 2 and 15 choose how it boots.
const uint8_t SELECT_PINS[] = {12};
const uint8_t DO_PINS[] = {5};
const uint8_t CLOCK_PIN = 14, DATA_PIN = 13, RES_PIN = 4;
#else
// Pin 13 is left alone, because boot loaders blink it.
const uint8_t SELECT_PINS[] = {2, 7, 9, 11};
const uint8_t DO_PINS[] = {5, 8, 10, 12};
const uint8_t CLOCK_PIN = 3, DATA_PIN = 4, RES_PIN = 6;
#endif
const uint8_t I2C_SCL_PIN = SCL, I2C_SDA_PIN = SDA;

// The slowest chips need 4.7 us. Raise this for long wires, but an HT1622 takes at most 125.
const unsigned int HALF_PERIOD_US = 5;
const unsigned int RES_HOLD_US = 20;
const unsigned int PULL_UP_US = 20;
// A PCF8576 holds SCL low for a few clocks at most.
const unsigned int MOST_STRETCH_WAITS = 2000;

const uint8_t PROTOCOL_VERSION = 2;
const unsigned long BAUD_RATE = 115200;
const uint8_t CHIP_COUNT = sizeof SELECT_PINS;
static_assert(sizeof DO_PINS == CHIP_COUNT, "each chip needs a select pin and a DO pin");

const uint8_t HEADER_BYTES = 2;
const uint8_t MOST_ARGUMENT_BYTES = 128;
const uint8_t CRC_BYTES = 2;
const uint8_t TRANSFER_HEADER_BYTES = 3;
const uint8_t KEY_BYTES = 4;

const uint8_t SLIP_END = 0xC0;
const uint8_t SLIP_ESCAPE = 0xDB;
const uint8_t SLIP_ESCAPED_END = 0xDC;
const uint8_t SLIP_ESCAPED_ESCAPE = 0xDD;

enum Command {
  COMMAND_HELLO = 1,
  COMMAND_WRITE_CCB,
  COMMAND_READ_DO,
  COMMAND_READ_KEYS,
  COMMAND_SET_RESET,
  COMMAND_WRITE_HOLTEK,
  COMMAND_WRITE_I2C,
  COMMAND_WRITE_SPI
};
enum Status { STATUS_DONE, STATUS_RESTARTED, STATUS_REFUSED, STATUS_BUS_FAULT };
enum I2cFault { I2C_NO_FAULT, I2C_ADDRESS_REFUSED, I2C_DATA_REFUSED, I2C_SDA_LOW, I2C_SCL_LOW };

// One byte more than the longest request, so that a longer one shows.
uint8_t request[HEADER_BYTES + MOST_ARGUMENT_BYTES + CRC_BYTES + 1];
uint8_t requestLength = 0;
bool escaped = false;

// The last reply is kept for a host that asks again. The first one announces that the board has started.
uint8_t reply[HEADER_BYTES + KEY_BYTES] = {0, STATUS_RESTARTED};
uint8_t replyLength = HEADER_BYTES;
bool greeted = false;

// CRC-16/CCITT-FALSE. A message that is followed by its own CRC, high byte first, gives 0.
uint16_t crc16(const uint8_t *bytes, uint8_t length) {
  uint16_t crc = 0xFFFF;
  while (length--) {
    crc ^= (uint16_t)*bytes++ << 8;
    for (uint8_t i = 0; i < 8; i++) crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
  }
  return crc;
}

void sendEscaped(uint8_t value) {
  if (value == SLIP_END || value == SLIP_ESCAPE) {
    Serial.write(SLIP_ESCAPE);
    value = value == SLIP_END ? SLIP_ESCAPED_END : SLIP_ESCAPED_ESCAPE;
  }
  Serial.write(value);
}

void sendReply() {
  const uint16_t crc = crc16(reply, replyLength);
  Serial.write(SLIP_END);
  for (uint8_t i = 0; i < replyLength; i++) sendEscaped(reply[i]);
  sendEscaped(highByte(crc));
  sendEscaped(lowByte(crc));
  Serial.write(SLIP_END);
}

// A transfer is its address, its number of bits (low byte first) and its data.
uint16_t bitCountOf(const uint8_t *transfer) {
  return transfer[1] | (uint16_t)transfer[2] << 8;
}

uint16_t sizeOf(const uint8_t *transfer) {
  return TRANSFER_HEADER_BYTES + (bitCountOf(transfer) + 7UL) / 8;
}

void waitHalfPeriod() {
  delayMicroseconds(HALF_PERIOD_US);
}

void setPin(uint8_t pin, bool high) {
  digitalWrite(pin, high ? HIGH : LOW);
}

// Setting the level first avoids a glitch. Some boards forget it when the mode changes.
void makeOutput(uint8_t pin, bool high) {
  setPin(pin, high);
  pinMode(pin, OUTPUT);
  setPin(pin, high);
}

void setSelect(uint8_t chip, bool high) {
  waitHalfPeriod();
  setPin(SELECT_PINS[chip], high);
  waitHalfPeriod();
}

void takePins(uint8_t chip, bool selectRestsHigh, bool clockRestsHigh) {
  makeOutput(SELECT_PINS[chip], selectRestsHigh);
  makeOutput(CLOCK_PIN, clockRestsHigh);
  pinMode(DATA_PIN, OUTPUT);
}

// For CCB and SPI, whose clock rests low. The chip samples the data as it rises, and moves DO on as it falls.
void clockBit(bool high) {
  setPin(DATA_PIN, high);
  waitHalfPeriod();
  setPin(CLOCK_PIN, true);
  waitHalfPeriod();
  setPin(CLOCK_PIN, false);
}

// ---- CCB: the address goes while CE is low, and the data while it is high, lowest bit first.

void openCcb(uint8_t chip, uint8_t address) {
  takePins(chip, false, false);
  for (uint8_t place = 0; place < 8; place++) clockBit(bitRead(address, place));
  setSelect(chip, true);
}

void writeCcb(uint8_t chip, uint8_t address, const uint8_t *data, uint16_t bitCount) {
  openCcb(chip, address);
  for (uint16_t i = 0; i < bitCount; i++) clockBit(bitRead(data[i / 8], i % 8));
  setSelect(chip, false);
}

void takeDo(uint8_t chip) {
  makeOutput(SELECT_PINS[chip], false);
  pinMode(DO_PINS[chip], INPUT_PULLUP);
  delayMicroseconds(PULL_UP_US);
}

void readKeys(uint8_t chip, uint8_t address) {
  takeDo(chip);
  openCcb(chip, address);
  for (uint8_t i = 0; i < KEY_BYTES; i++) {
    uint8_t samples = 0;
    for (uint8_t place = 0; place < 8; place++) {
      waitHalfPeriod();
      if (digitalRead(DO_PINS[chip]) == HIGH) bitSet(samples, place);
      // DI stays high, which leaves the line to DO where the two share one.
      clockBit(true);
    }
    reply[replyLength++] = samples;
  }
  setSelect(chip, false);
}

// ---- Holtek: while CS is low, DATA is taken as WR rises. WR rests high.

void writeHoltek(uint8_t chip, const uint8_t *data, uint16_t bitCount) {
  takePins(chip, true, true);
  setSelect(chip, false);
  for (uint16_t i = 0; i < bitCount; i++) {
    setPin(CLOCK_PIN, false);
    setPin(DATA_PIN, bitRead(data[i / 8], i % 8));
    waitHalfPeriod();
    setPin(CLOCK_PIN, true);
    waitHalfPeriod();
  }
  setSelect(chip, true);
}

// ---- SPI: while CSB is low, SD is taken as SCL rises, highest bit first.

void writeSpi(uint8_t chip, const uint8_t *data, uint16_t bitCount) {
  takePins(chip, true, false);
  setSelect(chip, false);
  for (uint16_t i = 0; i < bitCount; i++) clockBit(bitRead(data[i / 8], 7 - i % 8));
  setSelect(chip, true);
}

// ---- I2C: the lines are only ever pulled low. This needs no library, and cannot hang on a stuck line.

void setOpenDrain(uint8_t pin, bool high) {
  if (high) pinMode(pin, INPUT_PULLUP);
  else makeOutput(pin, false);
}

// One clock, which ends with SCL high. Returns false if something holds SCL low.
bool clockI2c(bool sdaHigh) {
  setOpenDrain(I2C_SCL_PIN, false);
  setOpenDrain(I2C_SDA_PIN, sdaHigh);
  waitHalfPeriod();
  setOpenDrain(I2C_SCL_PIN, true);
  for (unsigned int waits = 0; digitalRead(I2C_SCL_PIN) == LOW; waits++) {
    if (waits == MOST_STRETCH_WAITS) return false;
    waitHalfPeriod();
  }
  waitHalfPeriod();
  return true;
}

// Returns an I2cFault, which is `refused` if no chip acknowledges.
uint8_t sendI2cByte(uint8_t value, uint8_t refused) {
  for (uint8_t place = 8; place-- > 0;)
    if (!clockI2c(bitRead(value, place))) return I2C_SCL_LOW;
  if (!clockI2c(true)) return I2C_SCL_LOW;
  if (digitalRead(I2C_SDA_PIN) == HIGH) return refused;
  return I2C_NO_FAULT;
}

// Returns an I2cFault.
uint8_t writeI2c(uint8_t address, const uint8_t *data, uint16_t bitCount) {
  setOpenDrain(I2C_SCL_PIN, true);
  setOpenDrain(I2C_SDA_PIN, true);
  delayMicroseconds(PULL_UP_US);
  // A chip that was cut short lets go of SDA within nine clocks. Left low, SDA would pass for an acknowledge.
  for (uint8_t clocks = 0; digitalRead(I2C_SDA_PIN) == LOW; clocks++)
    if (clocks == 9 || !clockI2c(true)) return I2C_SDA_LOW;
  setOpenDrain(I2C_SDA_PIN, false);
  waitHalfPeriod();
  uint8_t fault = sendI2cByte(address << 1, I2C_ADDRESS_REFUSED);
  for (uint16_t i = 0; i < bitCount / 8 && !fault; i++) fault = sendI2cByte(data[i], I2C_DATA_REFUSED);
  clockI2c(false);
  setOpenDrain(I2C_SDA_PIN, true);
  return fault;
}

// ---- Commands. Each returns a Status.

// Sends nothing unless every transfer is whole.
uint8_t writeTransfers(uint8_t command, uint8_t chip, const uint8_t *transfers, uint8_t length) {
  uint16_t end = 0;
  while (end + TRANSFER_HEADER_BYTES <= length) end += sizeOf(transfers + end);
  if (end != length) return STATUS_REFUSED;
  for (const uint8_t *transfer = transfers; transfer < transfers + length; transfer += sizeOf(transfer)) {
    const uint8_t address = transfer[0];
    const uint8_t *data = transfer + TRANSFER_HEADER_BYTES;
    const uint16_t bitCount = bitCountOf(transfer);
    if (command == COMMAND_WRITE_CCB) writeCcb(chip, address, data, bitCount);
    else if (command == COMMAND_WRITE_HOLTEK) writeHoltek(chip, data, bitCount);
    else if (command == COMMAND_WRITE_SPI) writeSpi(chip, data, bitCount);
    else if (const uint8_t fault = writeI2c(address, data, bitCount)) {
      reply[replyLength++] = fault;
      reply[replyLength++] = address;
      return STATUS_BUS_FAULT;
    }
  }
  return STATUS_DONE;
}

uint8_t carryOut(uint8_t command, const uint8_t *arguments, uint8_t length) {
  const uint8_t chip = arguments[0];
  switch (command) {
    case COMMAND_HELLO:
      // A host that names no version knows only the first, all of which is still here.
      reply[replyLength++] = length == 0 ? 1 : PROTOCOL_VERSION;
      reply[replyLength++] = CHIP_COUNT;
      reply[replyLength++] = MOST_ARGUMENT_BYTES;
      return STATUS_DONE;
    case COMMAND_WRITE_CCB:
    case COMMAND_WRITE_HOLTEK:
    case COMMAND_WRITE_I2C:
    case COMMAND_WRITE_SPI:
      if (length < 1 || chip >= CHIP_COUNT) return STATUS_REFUSED;
      return writeTransfers(command, chip, arguments + 1, length - 1);
    case COMMAND_READ_DO:
      if (length != 1 || chip >= CHIP_COUNT) return STATUS_REFUSED;
      takeDo(chip);
      reply[replyLength++] = digitalRead(DO_PINS[chip]) == HIGH;
      return STATUS_DONE;
    case COMMAND_READ_KEYS:
      if (length != 2 || chip >= CHIP_COUNT) return STATUS_REFUSED;
      readKeys(chip, arguments[1]);
      return STATUS_DONE;
    case COMMAND_SET_RESET:
      if (length != 1) return STATUS_REFUSED;
      delayMicroseconds(RES_HOLD_US);
      makeOutput(RES_PIN, arguments[0]);
      delayMicroseconds(RES_HOLD_US);
      return STATUS_DONE;
    default:
      return STATUS_REFUSED;
  }
}

void answerRequest() {
  const uint8_t sequence = request[0];
  const uint8_t command = request[1];
  if (command == COMMAND_HELLO) greeted = true;
  // A repeated number means that the reply was lost. A second key read would find the keys gone.
  if (command == COMMAND_HELLO || sequence != reply[0]) {
    const uint8_t length = requestLength - HEADER_BYTES - CRC_BYTES;
    replyLength = HEADER_BYTES;
    reply[0] = sequence;
    if (!greeted) reply[1] = STATUS_RESTARTED;
    else reply[1] = carryOut(command, request + HEADER_BYTES, length);
  }
  sendReply();
}

void receive(uint8_t value) {
  if (value == SLIP_END) {
    const bool fits = requestLength >= HEADER_BYTES + CRC_BYTES && requestLength < sizeof request;
    if (fits && crc16(request, requestLength) == 0) answerRequest();
    requestLength = 0;
  } else if (value != SLIP_ESCAPE && requestLength < sizeof request) {
    if (escaped && value == SLIP_ESCAPED_END) request[requestLength++] = SLIP_END;
    else if (escaped && value == SLIP_ESCAPED_ESCAPE) request[requestLength++] = SLIP_ESCAPE;
    else request[requestLength++] = value;
  }
  escaped = value == SLIP_ESCAPE;
}

void setup() {
  Serial.begin(BAUD_RATE);
  sendReply();
}

void loop() {
  while (Serial.available() > 0) receive(Serial.read());
}
