import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Display, definePanel, ManualClock, VirtualChip, virtualTransport } from '../index.js';

const SECOND = 1e9;
const turn = () => new Promise((resolve) => setTimeout(resolve));

async function pass(clock, seconds) {
  clock.advance(seconds * SECOND);
  await turn();
}

test('updates, one after another, send what showing their sum would', async () => {
  const [updated, shown] = [0, 1].map(() => new Display({ panel: 'toyota-86120-08010' }));
  const change = fc.record(
    {
      fields: fc.record(
        { main: fc.constantFrom('', '87.9', '1:23', 5), band: fc.constantFrom('', 'FM1', 'AM'), preset: fc.nat(6) },
        { requiredKeys: [] },
      ),
      symbols: fc.dictionary(fc.constantFrom('CH', 'ST', 'CD'), fc.boolean()),
    },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(fc.array(change, { maxLength: 5 }), async (changes) => {
      await updated.show({ text: '12', symbols: ['CD'] });
      for (const one of changes) await updated.update(one);
      const fields = Object.assign({ main: '12' }, ...changes.map((one) => one.fields));
      const symbols = Object.assign({ CD: true }, ...changes.map((one) => one.symbols));
      await shown.show({ fields, symbols: Object.keys(symbols).filter((name) => symbols[name]) });
      expect(updated.transfers).toEqual(shown.transfers);
    }),
    { numRuns: 40, seed: 17 },
  );
});

test('a level can fall, an empty text clears its field, and a refused change changes nothing', async () => {
  const display = new Display({ panel: 'ht1621-6digit' });
  await display.show({ text: '42', levels: { BAT: 3 } });
  await display.update({ levels: { bat: 1 } });
  await expect(display.update({ text: '7', symbols: { BAT2: 'yes' } })).rejects.toThrow(/true or false/);
  expect(display.read().text).toBe('42 BAT1');
  await display.update('');
  expect(display.read().text).toBe('BAT1');
});

test('a colon goes with its text, unless it was lit by name', async () => {
  const display = new Display({ panel: 'clock' });
  await display.show('12:34');
  await display.update('1235');
  expect(display.read().text).toBe('1235');
  await display.update({ symbols: ['colon'] });
  await display.update('1236');
  expect(display.read().text).toBe('12:36');
});

test('a shared wire stays lit only while something on it is wanted', async () => {
  const display = new Display({ panel: definePanel({ symbols: { A: 1, B: 1 }, shared: [1] }) });
  await display.show({ symbols: ['A'] });
  await display.update({ symbols: { B: false } });
  expect(display.chips[0].on).toEqual([1]);
  await display.update({ symbols: { A: false } });
  expect(display.chips[0].on).toEqual([]);
});

test('a text scrolls on under a change to a symbol, and stops at a change to its field', async () => {
  const clock = new ManualClock();
  const display = new Display({ panel: 'ht1621-6digit', clock });
  const scrolling = display.scroll('12345678', { stepSeconds: 1 });
  await display.update({ levels: { BAT: 1 } });
  await pass(clock, 1);
  expect(display.read().text).toBe('234567 BAT1');
  await display.update('9');
  await scrolling;
  await pass(clock, 1);
  expect(display.read().text).toBe('9 BAT1');
});

test.each(['lc75852', 'lc75857', 'lc75886', 'lc75890', 'ht1621', 'pcf8576c', 'bu9796a'])(
  'a colon blinks over the wire to the %s, under new content, until it is stopped',
  async (chip) => {
    const clock = new ManualClock();
    const real = new VirtualChip(chip, { clock });
    const display = new Display({ panel: 'clock', chip, clock, transport: virtualTransport([real]) });
    const sent = async (promise) => {
      for (let round = 0; round < 4; round++) await pass(clock, 0.01);
      await promise;
      return real.on.length;
    };
    expect(await sent(display.show('11:11'))).toBe(9);
    const stop = display.blink('COLON', { periodSeconds: 2 });
    await pass(clock, 0.9);
    expect(real.on).toHaveLength(9);
    await pass(clock, 0.1);
    expect(await sent()).toBe(8);
    expect(await sent(display.show('11:17'))).toBe(9);
    expect(display.read().text).toBe('1117');
    await pass(clock, 1);
    expect(await sent()).toBe(10);
    await pass(clock, 1);
    expect(await sent(stop())).toBe(10);
    await pass(clock, 1);
    await pass(clock, 1);
    expect(display.read().text).toBe('11:17');
  },
);

test('a field and a level blink at their own rates, and closing stops both', async () => {
  const clock = new ManualClock();
  const display = new Display({ panel: 'ht1621-6digit', clock });
  await display.show({ text: '5', levels: { BAT: 1 } });
  display.blink('main');
  display.blink(['BAT'], { periodSeconds: 2 });
  const seen = [];
  for (let step = 0; step < 4; step++) {
    await pass(clock, 0.5);
    seen.push(display.read().text);
  }
  expect(seen).toEqual(['BAT1', '5', '', '5 BAT1']);
  expect(() => display.blink('nothing')).toThrow(/unknown symbol, level or field "nothing"/);
  await display.close();
  await pass(clock, 0.5);
  expect(display.read().text).toBe('5 BAT1');
});

test('a key is pressed by its name', async () => {
  const clock = new ManualClock();
  const radio = new Display({ panel: 'toyota-86120-08010', clock });
  const heard = [];
  await radio.show('1');
  radio.onKey(({ type, key }) => heard.push(`${type} ${key}`));
  for (const act of ['press', 'release']) {
    radio[act]('power');
    for (let round = 0; round < 10; round++) await pass(clock, 0.03);
  }
  expect(heard).toEqual(['down 25', 'up 25']);
  expect(() => radio.press('EJECTOR')).toThrow(/unknown key "EJECTOR"; choose .*POWER/);
  expect(() => new Display({ chip: 'ht1621', panel: 'clock' }).press(1)).toThrow(/has no keys/);
  await radio.close();
});
