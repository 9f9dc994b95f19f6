import { readFileSync } from 'node:fs';
import { Driver } from 'segwave';
import { beforeAll, describe, expect, it } from 'vitest';
import { FrameReader, frameOf } from '../../../src/driver/bridge/framing.js';
import { bridgeBehaviour } from '../../support/bridge-behaviour.js';
import { BridgeBench } from '../../support/bridge-bench.js';
import { BOARDS, compileSketch, sketchBoard } from '../../support/sketch.js';

let program: Uint8Array;
const uno = (parts) => sketchBoard(program, parts);
const textOf = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

beforeAll(() => {
  program = compileSketch(BOARDS.uno);
});

/** Has the bench record every change of the chip's inputs. */
function watchPins({ chips: [chip], clock }) {
  const edges = [];
  for (const pin of ['setCe', 'setCl', 'setDi', 'setResetPin']) {
    const set = chip[pin].bind(chip);
    let level = false;
    chip[pin] = (high) => {
      if (high !== level) edges.push({ pin, high, timeNs: clock.nowNs });
      level = high;
      set(high);
    };
  }
  return edges;
}

/** Sends raw bytes to a board, and returns those of its reply. */
async function exchange(bench, bytes) {
  const heard = [];
  bench.listener = { data: (chunk) => heard.push(...chunk) };
  bench.board.receive(bytes);
  await bench.pass(30);
  return Uint8Array.from(heard);
}

describe('the bridge, with the real sketch in a simulated Uno', () => {
  bridgeBehaviour(uno);

  it("keeps the datasheets' timings, and clocks the longest refresh out well within 30 ms", async () => {
    const bench = new BridgeBench(uno, 'lc75886');
    const edges = watchPins(bench);
    const driver = new Driver({ chip: 'lc75886', threeWire: true, transport: await bench.open() });
    expect(edges).toEqual([]);
    await bench.finish(driver.write([1, 3, 200]));
    const release = edges.pop();
    const gaps = (some) => some.slice(1).map(({ timeNs }, index) => timeNs - some[index].timeNs);
    expect(release).toMatchObject({ pin: 'setResetPin', high: true });
    expect(release.timeNs - edges.at(-1).timeNs).toBeGreaterThanOrEqual(10e3);
    expect(Math.min(...gaps(edges))).toBeGreaterThanOrEqual(160);
    expect(Math.min(...gaps(edges.filter(({ pin }) => pin === 'setCl')))).toBeGreaterThanOrEqual(3000);
    expect(edges.at(-1).timeNs - edges[0].timeNs).toBeLessThan(15e6);
    expect(Math.abs(bench.board.serial.baudRate / 115200 - 1)).toBeLessThan(0.025);
    expect(bench.chips[0].lit).toEqual([1, 3, 200]);
  });

  it("leaves the first chip's CE alone for the other three", async () => {
    const bench = new BridgeBench(uno, 'lc75853');
    const transport = await bench.open();
    const driver = new Driver({ chip: 'lc75853', chipCount: 4, transport });
    await bench.finish(Promise.all([0, 1, 2, 3].map((index) => driver.write([index + 1], index))));
    expect([transport.chipCount, bench.chips[0].lit]).toEqual([4, [1]]);
  });

  it('refuses commands that are unknown or malformed without moving a pin', async () => {
    const bench = new BridgeBench(uno, 'lc75852');
    await bench.open();
    const edges = watchPins(bench);
    const cutShort = [2, 0, 0x42, 8, 0, 0xff, 0x42, 16, 0, 0xff];
    const commands = [[9], [2], [2, 4], cutShort, [2, 0, 0x42, 0xff, 0xff], [2, 0, 0x42], [3], [3, 4], [4, 0], [5]];
    for (const [index, command] of commands.entries()) {
      const reply = await exchange(bench, frameOf([10 + index, ...command]));
      expect(new FrameReader().read(reply)).toEqual([[10 + index, 2]]);
    }
    const writeOf = (bytes) => [2, 0, 0x42, (bytes * 8) & 0xff, (bytes * 8) >> 8, ...new Uint8Array(bytes)];
    expect(await exchange(bench, frameOf([30, ...writeOf(125)]))).toHaveLength(0);
    expect(edges).toEqual([]);
    await exchange(bench, frameOf([31, ...writeOf(124)]));
    expect(edges.length).toBeGreaterThan(0);
  });

  it('greets the released host, which names no version, with version 1', async () => {
    const bench = new BridgeBench(uno, 'lc75853');
    await bench.open();
    expect(new FrameReader().read(await exchange(bench, frameOf([1, 1])))).toEqual([[1, 0, 1, 4, 128]]);
  });

  it('holds the conversation that the manual prints', async () => {
    const bench = new BridgeBench(uno, 'lc75853');
    await bench.open();
    const said = [...textOf('docs/bridge-protocol.md').matchAll(/^(host|board) +((?:[\dA-F]{2} )*C0)/gm)];
    const bytesOf = ([, , hex]) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
    expect(said.map(([, who]) => who)).toEqual(['host', 'board', 'host', 'board']);
    for (const turn of [0, 2]) expect(await exchange(bench, bytesOf(said[turn]))).toEqual(bytesOf(said[turn + 1]));
  });
});

it.each(['mega', 'leonardo'])('compiles the sketch for the %s too', (board) => {
  expect(compileSketch(BOARDS[board]).length).toBeGreaterThan(1000);
});
