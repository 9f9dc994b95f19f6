import { afterEach, expect, it, vi } from 'vitest';
import { modelBoard } from '../../../test/support/bridge-bench.js';
import { VirtualChip } from '../../chip/virtual-chip.js';
import { Driver } from '../driver.js';
import { openWebSerial } from './web-serial.js';

afterEach(() => vi.unstubAllGlobals());

/** A port that keeps Web Serial's rules: new streams after a lesser error, none after a fatal one, no closing locked. */
function serialPort(chip) {
  let incoming: ReadableStreamDefaultController;
  const listen = () =>
    new ReadableStream({
      start(controller) {
        incoming = controller;
      },
    });
  const port = {
    readable: null,
    writable: null,
    gone: false,
    getInfo: () => ({ usbVendorId: 0x2341, usbProductId: 0x43 }),
    async open({ baudRate }) {
      if (port.gone || port.writable || baudRate !== 115200) throw new Error('Failed to open serial port.');
      port.readable = listen();
      const board = modelBoard({ chips: [chip], send: (bytes) => incoming.enqueue(bytes) });
      port.writable = new WritableStream({ write: (bytes) => board.receive(bytes) });
    },
    async close() {
      if (port.readable?.locked || port.writable.locked) throw new TypeError('Cannot cancel a locked stream');
      port.readable = port.writable = null;
    },
    fail(message, fatal) {
      incoming.error(new Error(message));
      port.gone = fatal;
      port.readable = fatal ? null : listen();
    },
  };
  return port;
}

function browserWith(...ports) {
  const getPorts = async () => ports.filter(({ gone }) => !gone);
  vi.stubGlobal('navigator', { serial: { requestPort: async () => ports[0], getPorts } });
  return ports;
}

it('drives a chip through the port that the user chose, reads on after a framing error, and frees the port', async () => {
  const chip = new VirtualChip('lc75853');
  const [port] = browserWith(serialPort(chip));
  const driver = new Driver({ chip: 'lc75853', transport: await openWebSerial() });
  port.fail('framing error', false);
  await driver.write([3, 4]);
  expect(chip.lit).toEqual([3, 4]);
  await driver.close();
  expect(port.writable).toBeNull();
});

it('finds the board again when it comes back as a new port, and leaves its twin alone', async () => {
  const [chip, bystander] = [new VirtualChip('lc75853'), new VirtualChip('lc75853')];
  const ports = browserWith(serialPort(chip), serialPort(bystander));
  const driver = new Driver({ chip: 'lc75853', transport: await openWebSerial(ports[0]) });
  ports[0].fail('The device has been lost.', true);
  await expect(driver.write([1])).rejects.toThrow('was disconnected (The device has been lost.)');
  await expect(driver.write([1])).rejects.toThrow(/cannot open the serial port.*plug the board in/);
  ports.push(serialPort(chip));
  await driver.write([1]);
  expect([chip.lit, bystander.defined]).toEqual([[1], false]);
  await driver.close();
});

it('asks for a port that the browser has forgotten to be chosen again, and then goes on with it', async () => {
  const chip = new VirtualChip('lc75853');
  const ports = browserWith(serialPort(chip));
  const driver = new Driver({ chip: 'lc75853', transport: await openWebSerial() });
  ports.pop().fail('The device has been lost.', true);
  await expect(driver.write([1])).rejects.toThrow('was disconnected');
  await expect(driver.write([1])).rejects.toThrow(/choose its port again.*CH340/);
  ports.push(serialPort(chip));
  await driver.write([1]);
  expect(chip.lit).toEqual([1]);
  await driver.close();
});

it('says so when the browser has no Web Serial, or the user chooses no port', async () => {
  vi.stubGlobal('navigator', {});
  await expect(openWebSerial()).rejects.toMatchObject({ code: 'unsupported' });
  const cause = new DOMException('No port selected by the user.', 'NotFoundError');
  vi.stubGlobal('navigator', { serial: { requestPort: () => Promise.reject(cause) } });
  await expect(openWebSerial()).rejects.toMatchObject({ code: 'transport', cause });
});
