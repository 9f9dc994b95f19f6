import { describe, expect, it } from 'vitest';
import { bridgeBehaviour } from '../../../test/support/bridge-behaviour.js';
import { BridgeBench, modelBoard } from '../../../test/support/bridge-bench.js';
import { SAMPLES } from '../../../test/support/bus-listener.js';
import { transferOf } from '../../bus/transfer.js';
import { Driver } from '../driver.js';
import { FrameReader } from './framing.js';

describe('the bridge, with a model of the board', () => {
  bridgeBehaviour(modelBoard);

  it('keeps quiet while the boot loader runs, and greets the board as soon as it has started', async () => {
    const bench = new BridgeBench(modelBoard, 'lc75853');
    bench.bootNs = 1.5e9;
    const { open } = bench.port;
    const sentAtMs = [];
    bench.port.open = async (listener) => {
      const port = await open(listener);
      return { ...port, write: (bytes) => sentAtMs.push(bench.clock.nowNs / 1e6) && port.write(bytes) };
    };
    await bench.open();
    expect(sentAtMs).toEqual([0, 1500]);
  });

  it.each([
    ['is silent', () => ({ receive() {} })],
    ['echoes', ({ send }) => ({ receive: send })],
    ['runs another sketch', ({ send }) => ({ receive: () => send(Buffer.from('21.5 C\r\n')) })],
  ])('says to upload the sketch to a board that %s, and closes the port', async (_, makeBoard) => {
    const bench = new BridgeBench(
      (parts) => ({ ...makeBoard(parts), step: () => parts.clock.advance(50e6) }),
      'lc75853',
    );
    await expect(bench.open()).rejects.toThrow(/does not answer.*upload firmware\/segwave-bridge/);
    expect(bench.listener).toBeUndefined();
  });

  it('refuses a board with a newer version of the protocol', async () => {
    const bench = new BridgeBench((parts) => modelBoard(parts, { version: 3 }), 'lc75853');
    await expect(bench.open()).rejects.toThrow('speaks protocol 3, not 2');
  });

  it('drives CCB through a board with version 1, and asks for an update for another bus', async () => {
    const bench = new BridgeBench((parts) => modelBoard(parts, { version: 1 }), 'lc75853');
    const transport = await bench.open();
    await expect(transport.write(SAMPLES.i2c, 0)).rejects.toThrow(/older sketch, which lacks I²C; update it/);
    await bench.finish(new Driver({ chip: 'lc75853', transport }).write([7]));
    expect(bench.chips[0].lit).toEqual([7]);
  });

  it('opens the port again after a time-out', async () => {
    const bench = new BridgeBench(modelBoard, 'lc75853');
    const driver = new Driver({ chip: 'lc75853', transport: await bench.open() });
    bench.board = undefined;
    await expect(bench.finish(driver.write([1]))).rejects.toThrow('has stopped answering');
    await bench.finish(driver.write([1]));
    expect([bench.chips[0].lit, bench.opens]).toEqual([[1], 2]);
  });

  it('fails one call after an unplugging that no call saw, so that the refresh is whole', async () => {
    const bench = new BridgeBench(modelBoard, 'lc75890');
    const driver = new Driver({ chip: 'lc75890', transport: await bench.open() });
    await bench.finish(driver.write([148]));
    bench.unplug();
    bench.plugged = true;
    await expect(bench.finish(driver.write([1, 148]))).rejects.toThrow('was disconnected');
    await bench.finish(driver.write([1, 148]));
    expect(bench.chips[0].lit).toEqual([1, 148]);
  });

  it('does not take a late reply for that of the next request', async () => {
    const bench = new BridgeBench(modelBoard, 'lc75853');
    const transport = await bench.open();
    await bench.finish(new Driver({ chip: 'lc75853', transport }).write([]));
    let earlier = [];
    bench.toHost = (bytes) => {
      const both = Uint8Array.of(...earlier, ...bytes);
      earlier = bytes;
      return both;
    };
    // More than the sequence numbers, so that they wrap.
    for (let count = 0; count < 300; count++) expect(await transport.keys.requested(0)).toBe(false);
    bench.chips[0].press(1);
    await bench.pass(40);
    expect(await transport.keys.requested(0)).toBe(true);
  });

  it("splits a refresh to fit the board's buffer, for each of its chips, and refuses what cannot fit", async () => {
    const bench = new BridgeBench((parts) => modelBoard(parts, { mostArgumentBytes: 24 }), 'lc75854', 2);
    const transport = await bench.open();
    const driver = new Driver({ chip: 'lc75854', chipCount: 2, transport });
    await bench.finish(Promise.all([driver.write([1, 150], 0), driver.write([90], 1)]));
    expect(bench.chips.map(({ lit }) => lit)).toEqual([[1, 150], [90]]);
    await expect(transport.write([transferOf(0x42, new Uint8Array(21))], 0)).rejects.toThrow('168 bits is too long');
    await expect(transport.write([], 2)).rejects.toThrow('chipIndex must be a whole number from 0 to 1');
  });

  it.each([
    [23, [23]],
    [22, [12, 12]],
  ])('fills a buffer of %i bytes to its limit, and never a byte beyond', async (mostArgumentBytes, lengths) => {
    const bench = new BridgeBench((parts) => modelBoard(parts, { mostArgumentBytes }), 'lc75853');
    const transport = await bench.open();
    const sent = [];
    bench.toBoard = (bytes) => sent.push(new FrameReader().read(bytes)[0].length - 2) && bytes;
    const ofBytes = (count) => transferOf(0x42, new Uint8Array(count));
    await bench.finish(transport.write([ofBytes(8), ofBytes(8)], 0));
    await bench.finish(transport.write([ofBytes(mostArgumentBytes - 4)], 0));
    await expect(bench.finish(transport.write([ofBytes(mostArgumentBytes - 3)], 0))).rejects.toThrow('too long');
    expect(sent).toEqual([...lengths, mostArgumentBytes]);
  });

  it('closes at once while it waits for a board that has gone', async () => {
    const bench = new BridgeBench(modelBoard, 'lc75853');
    const transport = await bench.open();
    bench.board = undefined;
    const waiting = expect(transport.setResetPin(true)).rejects.toThrow('closed');
    await bench.pass(1);
    await transport.close();
    await waiting;
    await expect(transport.setResetPin(true)).rejects.toThrow('closed');
    expect([bench.listener, bench.opens]).toEqual([undefined, 1]);
  });
});
