import { expect, it, onTestFinished } from 'vitest';
import { SAMPLES } from '../../test/support/bus-listener.js';
import { i2cKernel } from '../../test/support/i2c-kernel.js';
import { i2cTransport } from './i2c.js';

function open(kernel) {
  const transport = i2cTransport(kernel.path, kernel);
  onTestFinished(() => transport.close());
  return transport;
}

it('writes each transfer as one message to its address, nothing of another bus, and nothing once closed', () => {
  const messages = [];
  const transport = open(i2cKernel((address, bytes) => void messages.push([address, ...bytes])));
  transport.write(SAMPLES.i2c, 0);
  expect(() => transport.write([...SAMPLES.i2c, ...SAMPLES.spi], 0)).toThrow('cannot go on I²C');
  transport.close();
  expect(() => transport.write(SAMPLES.i2c, 0)).toThrow('closed');
  expect(messages).toEqual([
    [0x38, 0xc8, 0x00, 0xdb, 0x01],
    [0x38, 0x48],
  ]);
});

it.each([
  ['ENXIO', /no acknowledge from I²C address 38H; check the supply.*pull-ups.*swapped.*address pin$/],
  ['EREMOTEIO', /no acknowledge from I²C address 38H; check .*subaddress/],
  ['ETIMEDOUT', /i2c-1: SCL or SDA stays low/],
  ['ENODEV', /the device has gone/],
])('puts %s into words', (code, message) => {
  expect(() => open(i2cKernel(() => code)).write(SAMPLES.i2c, 0)).toThrow(message);
});

it('says what to do about a missing port, one for SMBus alone, and an address that a driver has', () => {
  const kernel = i2cKernel(() => {});
  expect(() => i2cTransport(`${kernel.path}0`, kernel)).toThrow(/i2c-10: there is no such device; turn I²C on/);
  expect(() => open(Object.assign(kernel, { busyAddress: 0x38 })).write(SAMPLES.i2c, 0)).toThrow(
    'a kernel driver has address 38H',
  );
  expect(() => open(Object.assign(kernel, { abilities: 0x0eff0008n }))).toThrow('only SMBus');
});
