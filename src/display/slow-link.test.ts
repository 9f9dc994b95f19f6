import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { BridgeBench, modelBoard } from '../../test/support/bridge-bench.js';
import { ManualClock } from '../base/clock.js';
import { VirtualChip } from '../chip/virtual-chip.js';
import { virtualTransport } from '../driver/virtual-transport.js';
import { Display } from './display.js';

/** A display whose every call of the transport takes 16 ms each way, as over USB. */
function onSlowLink(options = {}) {
  const clock = new ManualClock();
  const chip = new VirtualChip('lc75886', { clock });
  const direct = virtualTransport([chip]);
  const writes = [];
  const slow =
    (call) =>
    (...args) =>
      new Promise((resolve) => clock.after(32e6, () => resolve(call(...args))));
  const transport = {
    write: slow((transfers, index) => writes.push(transfers) && direct.write(transfers, index)),
    setResetPin: slow(direct.setResetPin),
    keys: { requested: slow(direct.keys.requested), read: slow(direct.keys.read) },
  };
  const pass = async (milliseconds) => {
    for (let passed = 0; passed < milliseconds; passed += 4) {
      await setImmediate();
      clock.advance(4e6);
    }
    await setImmediate();
  };
  return { chip, writes, pass, display: new Display({ chip: 'lc75886', clock, transport, ...options }) };
}

async function onBridge(chip = 'lc75857') {
  const bench = new BridgeBench(modelBoard, chip);
  const display = new Display({ chip, transport: await bench.open(), clock: bench.clock });
  await bench.finish(display.show('FIRST'));
  return { bench, display, chip: bench.chips[0] };
}

test('with skipStale, the real glass is at most two frames behind, and every call ends', async () => {
  const { display, chip, pass } = onSlowLink({ skipStale: true });
  let ended = 0;
  for (let frame = 0; frame < 100; frame++) {
    display.show(frame).then(() => ended++);
    await pass(16);
  }
  await pass(64);
  expect([chip.lit, ended, display.read().text.trim()]).toEqual([display.chips[0].lit, 100, '99']);
});

test('without skipStale every frame is sent, and closing waits for a link that is only slow', async () => {
  const { display, chip, writes, pass } = onSlowLink();
  const calls = Array.from({ length: 50 }, (_, frame) => display.show(frame));
  await Promise.all([...calls, display.close(), pass(2000)]);
  expect([writes.length, chip.lit]).toEqual([50, display.chips[0].lit]);
});

test('a frame that replaces a refresh is whole, and none overtakes a reset', async () => {
  const { display, chip, writes, pass } = onSlowLink({ skipStale: true });
  await Promise.all([display.show('A'), display.refresh(), display.show('A'), pass(300)]);
  expect(writes).toHaveLength(2);
  const calls = [display.show('B'), display.show('C'), display.holdReset(false), display.show('D')];
  await Promise.all([...calls, pass(300)]);
  expect([writes.length, chip.lit]).toEqual([5, display.chips[0].lit]);
});

test('no key tap is lost behind a backlog of frames', async () => {
  const { display, chip, pass } = onSlowLink();
  for (let frame = 0; frame < 300; frame++) display.show(frame);
  const events = [];
  display.onKey(({ type, key }) => events.push(`${key} ${type}`));
  await pass(200);
  for (const key of [1, 2, 3]) {
    chip.press(key);
    await pass(100);
    chip.release(key);
    await pass(300);
  }
  expect(events).toEqual(['1 down', '1 up', '2 down', '2 up', '3 down', '3 up']);
});

test('one failure fails every call that waits, at once, while the simulated glass goes on', async () => {
  const { bench, display } = await onBridge();
  bench.board = undefined;
  const startNs = bench.clock.nowNs;
  const calls = Promise.allSettled(['A', 'B', 'C', 'LAST'].map((text) => display.show(text)));
  await bench.pass(1);
  expect(display.read().text).toBe('LAST');
  for (const { reason } of await bench.finish(calls)) expect(reason.message).toContain('has stopped answering');
  expect(bench.clock.nowNs - startNs).toBeLessThan(1.1e9);
});

test('closing gives up a silent board within a second, and fails the calls that waited', async () => {
  const { bench, display } = await onBridge();
  bench.toBoard = () => new Uint8Array();
  await expect(bench.finish(display.show('A'))).rejects.toThrow('has stopped answering');
  const calls = Promise.allSettled(['B', 'C', 'D'].map((text) => display.show(text)));
  const startNs = bench.clock.nowNs;
  await bench.finish(display.close());
  expect(bench.clock.nowNs - startNs).toBeLessThan(1e9);
  expect(bench.listener).toBeUndefined();
  for (const { reason } of await calls) expect(reason.message).toContain('closed');
  await expect(display.scroll('MORE')).rejects.toThrow('closed');
});

test('scrolling outlasts a reset of the board, and keeps its pace while the board is silent', async () => {
  const { bench, display, chip } = await onBridge();
  const errors = [];
  const onError = ({ message }) => errors.push(message);
  const scrolling = display.scroll('ABCDEFGHIJKLMNOPQRSTUVWXYZ', { stepSeconds: 0.1, onError });
  await bench.pass(50);
  bench.reset();
  await bench.pass(200);
  expect(errors).toEqual(['the bridge on the bench was reset']);
  expect([display.read().text, chip.lit]).toEqual(['CDEFGHIJ', display.chips[0].lit]);
  bench.board = undefined;
  await bench.pass(500);
  expect(display.read().text).toBe('HIJKLMNO');
  await bench.finish(Promise.all([display.close(), scrolling]));
});

test('reset reaches the simulated glass with the real one, and neither where the transport has no line for it', async () => {
  const { bench, display, chip } = await onBridge('lc75886');
  await bench.finish(display.holdReset(true));
  expect([chip.state, display.chips[0].state, display.read().text]).toEqual(['reset', 'reset', '']);
  await bench.finish(display.holdReset(false));
  expect([chip.state, display.read().text]).toEqual(['running', 'FIRST']);

  const unwired = new Display({ chip: 'lc75886', transport: { write() {} } });
  await unwired.show('ON');
  await expect(unwired.holdReset(true)).rejects.toThrow('no RES line');
  expect(unwired.read().text).toBe('ON');
});
