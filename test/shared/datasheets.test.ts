import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { resolveChip } from '../../src/chip/built-in.js';
import { pinFunction, pinName, readSettings } from '../../src/chip/control/settings.js';
import { layoutFor } from '../../src/chip/families/list.js';
import { sharedFile } from '../support/outside.js';

// Every expected value here is parsed from the text of onsemi's datasheets.

function datasheet(name) {
  const text = readFileSync(sharedFile(`datasheets/${name}.txt`), 'utf8');
  // The extraction has Cyrillic look-alikes in places.
  return text.replace(/[НСОМЗ]/g, (letter) => 'HCOM3'['НСОМЗ'.indexOf(letter)]);
}

const rowsOf = (text) =>
  text.split('\n').map((line) =>
    line
      .split('\t')
      .map((cell) => cell.trim())
      .filter(Boolean),
  );

/** The rows of the first table headed by these bits, as control bits and the cells after them. X is tried both ways. */
function controlTable(name, bitList) {
  const bits = bitList.split(' ');
  const rows = rowsOf(datasheet(name));
  const isCode = (row) => row.length > bits.length && bits.every((_, index) => /^[01X]$/.test(row[index]));
  const start = rows.findIndex(
    (row, line) => bits.every((bit, index) => row[index] === bit) && rows.slice(line, line + 3).some(isCode),
  );
  const end = rows.findIndex((row, line) => line > start && row.length === 0);
  const table = rows
    .slice(start, end)
    .filter(isCode)
    .flatMap((row) =>
      (row.includes('X') ? [0, 1] : [0]).map((either) => ({
        control: Object.fromEntries(bits.map((bit, index) => [bit, row[index] === 'X' ? either : Number(row[index])])),
        cells: row.slice(bits.length),
      })),
    );
  expect(table.length, `${name} ${bitList}`).toBeGreaterThan(1);
  return table;
}

function settingsOf(name, control, duty?) {
  const layout = layoutFor(resolveChip(name), duty);
  return {
    layout,
    ...readSettings(layout, { ...Object.fromEntries(layout.controlNames.map((bit) => [bit, 0])), ...control }),
  };
}

/** Checks each row, and that no other code passes as defined. */
function checkTable(name, bitList, check, fixed = {}) {
  const table = controlTable(name, bitList);
  for (const { control, cells } of table) check(settingsOf(name, { ...fixed, ...control }), cells);
  const bits = bitList.split(' ');
  const codes = Array.from({ length: 2 ** bits.length }, (_, code) =>
    Object.fromEntries(bits.map((bit, index) => [bit, (code >> index) & 1])),
  );
  expect(codes.filter((control) => settingsOf(name, control).problems.length === 0)).toHaveLength(table.length);
}

const divisorIn = (cell) => Number(/\/(\d+)/.exec(cell)[1]);

test.each([
  ['LC75852', 2],
  ['LC75857', 3],
  ['LC75857', 4],
  ['LC75886', 3],
  ['LC75886', 4],
  ['LC75890', 4],
  ['LC75890', 1],
])('the %s at duty %i has the D numbers and pin names of its table', (name, duty) => {
  const blink = name === 'LC75890' ? '\\tBD\\d+' : '(?!\\tD)';
  const entries = datasheet(name).matchAll(new RegExp(`([\\w/]*S\\d+[\\w/]*)((?:\\tD\\d+\\b){${duty}})${blink}`, 'g'));
  const printed = Object.fromEntries(
    Array.from(entries, ([, pin, numbers]) => [pin, numbers.match(/\d+/g).map(Number)]),
  );
  const { chip, pins } = layoutFor(resolveChip(name), duty);
  const ours = pins.map((pin, column) => [
    pinName(chip, pin),
    Array.from({ length: duty }, (_, com) => column * duty + com + 1),
  ]);
  expect(Object.fromEntries(ours)).toEqual(printed);
});

describe.each([
  ['LC75852', 'P0 P1'],
  ['LC75857', 'P0 P1 P2'],
  ['LC75886', 'P0 P1 P2'],
  ['LC75890', 'P0 P1 P2 P3'],
])('the %s', (name, portBits) => {
  test('makes ports of the pins that its table says', () => {
    checkTable(name, portBits, (settings, cells) => {
      expect(
        cells.map(
          (_, index) => `${pinFunction(settings.layout, settings, index + 1) === 'port' ? 'P' : 'S'}${index + 1}`,
        ),
      ).toEqual(cells);
    });
  });

  test('turns its segments off with SC', () => {
    checkTable(name, 'SC', ({ segmentsOff }, [state]) => expect(segmentsOff).toBe(/off/i.test(state)));
  });

  test('has its addresses, supply and oscillator', () => {
    const text = datasheet(name);
    const { address, keys, electrical, clock, reset } = resolveChip(name);
    const printedAddresses = new Set(text.match(/\b\d\dH\b/g));
    // Two datasheets give the write address only in a figure.
    for (const printed of printedAddresses) expect([`${address}H`, `${keys?.address}H`]).toContain(printed);
    expect(printedAddresses.size).toBeGreaterThan(0);
    expect(text).toContain(`\t${electrical.vddVolts.map((volts) => volts.toFixed(1)).join('\t\t')}\t`);
    expect(text).toContain(
      `\t${[clock.rangeHz[0], clock.hz, clock.rangeHz[1]].map((hz) => hz / 1000).join('\t')}\tkHz`,
    );
    expect(reset.vdetVolts).toBe(Number(/which is ([\d.]+)V, typical/.exec(text)?.[1]) || undefined);
  });
});

describe.each([
  ['LC75852', 'S0 S1'],
  ['LC75857', 'KC0 KC1 KC2'],
  ['LC75886', 'S0 S1'],
])('the key scan of the %s', (name, standbyBits) => {
  test('has its standby levels', () => {
    checkTable(name, standbyBits, ({ standby, sleep }, cells) => {
      expect([standby, sleep]).toEqual([cells.slice(-6).join(''), cells[0] === 'Sleep']);
    });
  });

  test('gives KS lines to segments', () => {
    checkTable(name, 'K0 K1', (settings, cells) => {
      const { sharedPins } = settings.layout.chip.keys;
      const names = sharedPins.map((pin, line) =>
        pinFunction(settings.layout, settings, pin) === 'segment' ? `S${pin}` : `KS${line + 1}`,
      );
      expect([...names, String(30 - 5 * settings.segmentLines)]).toEqual(cells);
    });
  });

  test('has its timing', () => {
    const [, scanTicks, requestTicks] = /key scan period is \$?(\d+)T.*?(\d+)T/.exec(datasheet(name)).map(Number);
    expect(resolveChip(name).keys).toMatchObject({ scanTicks, requestTicks });
  });
});

test('the LC75852 has its one frame rate', () => {
  expect(settingsOf('LC75852', {}).frameTicks).toBe(divisorIn(/The frame frequency.*/.exec(datasheet('LC75852'))[0]));
});

test.each(['LC75857', 'LC75886', 'LC75890'])('the %s has its frame rates and its external clock', (name) => {
  checkTable(name, 'FC0 FC1 FC2', ({ frameTicks }, [rate]) => expect(frameTicks).toBe(divisorIn(rate)));
  checkTable(name, 'OC', ({ clock }, [mode]) => expect(clock).toBe(/External/.test(mode) ? 'external' : 'oscillator'));
});

test.each(['LC75857', 'LC75886'])('KSC stops the key scan of the %s', (name) => {
  checkTable(name, 'KSC', ({ keyScan }, [state]) =>
    expect(keyScan).toBe(state.startsWith('Key scan operation enabled')),
  );
});

test('the LC75857 has its sleep, bias and duty bits', () => {
  checkTable('LC75857', 'SP', ({ sleep }, [mode]) => expect(sleep).toBe(mode === 'sleep'));
  checkTable('LC75857', 'DR', ({ bias }, [scheme]) => expect(bias).toBe(divisorIn(scheme)));
  for (const { control, cells } of controlTable('LC75857', 'DT'))
    expect(layoutFor(resolveChip('LC75857'), divisorIn(cells[0])).mode.select).toEqual(control);
});

test('the LC75886 has the functions of P5', () => {
  const words = { low: '"L" level', high: '"H" level', clock: 'Clock output', segment: 'Segment output' };
  checkTable('LC75886', 'PC50 PC51', ({ extraPort }, [state]) => expect(state).toContain(words[extraPort]));
});

describe('the LC75890', () => {
  const SLOW = { OC: 1, EXF: 1 };

  test('has its power-saving and duty bits', () => {
    checkTable('LC75890', 'BU', ({ sleep }, [mode]) => expect(sleep).toBe(mode.startsWith('Power saving')));
    for (const { control, cells } of controlTable('LC75890', 'DT'))
      expect(layoutFor(resolveChip('LC75890'), /Static/.test(cells[0]) ? 1 : 4).mode.select).toEqual(control);
  });

  test('has its blink and frame rates on both kinds of clock', () => {
    checkTable('LC75890', 'BF0 BF1 BF2', ({ blink }, cells) => expect(blink.periodTicks).toBe(divisorIn(cells[0])));
    checkTable(
      'LC75890',
      'BF0 BF1 BF2',
      ({ blink }, cells) => expect(blink.periodTicks).toBe(divisorIn(cells[2])),
      SLOW,
    );
    checkTable('LC75890', 'FC0 FC1 FC2', ({ frameTicks }, cells) => expect(frameTicks).toBe(divisorIn(cells[2])), SLOW);
  });

  test('has its PWM rates, channels and all 64 widths', () => {
    checkTable('LC75890', 'PF0 PF1 PF2 PF3', ({ pwm }, [rate]) => expect(pwm.periodTicks).toBe(divisorIn(rate)));
    for (const { control, cells } of controlTable('LC75890', 'PnA PnB')) {
      const { ports } = settingsOf('LC75890', { P0: 1, P1: 1, P12A: control.PnA, P12B: control.PnB });
      expect(ports[11]).toBe(Number(/Ch(\d)/.exec(cells[0])?.[1] ?? 0));
    }
    const widths = [...datasheet('LC75890').matchAll(/^((?:[01]\t){6})\$\((\d+)\/64\)/gm)];
    expect(widths).toHaveLength(64);
    for (const [, code, steps] of widths) {
      const control = Object.fromEntries(
        code
          .trim()
          .split('\t')
          .map((bit, index) => [`W2${index}`, Number(bit)]),
      );
      expect(settingsOf('LC75890', control).pwm.widths[1]).toBe(steps / 64);
    }
  });

  test('falls back as its notes say', () => {
    const text = datasheet('LC75890');
    expect(settingsOf('LC75890', { FC0: 1, FC1: 1, FC2: 1 }).frameTicks).toBe(
      divisorIn(/\(1, 1, 1\), the frame frequency.*/.exec(text)[0]),
    );
    expect(settingsOf('LC75890', { PF2: 1, PF3: 1 }).pwm.periodTicks).toBe(divisorIn(/\(X, X, 1, 1\).*/.exec(text)[0]));
    expect(settingsOf('LC75890', { P0: 1, P1: 1, P3: 1 }).ports).toEqual([]);
  });
});

test('the first transfer of the LC75857 has its control bits in the order of the figure', () => {
  const figure = /SPXKC0.*?\(OC\)/.exec(datasheet('LC75857'))[0];
  expect(layoutFor(resolveChip('LC75857'), 3).controlNames).toEqual(figure.split(/[X()]+/).filter(Boolean));
});
