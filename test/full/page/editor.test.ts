import { Resvg } from '@resvg/resvg-js';
import { expect, it } from 'vitest';
import { VirtualChip } from '../../../src/index.js';
import { Recording, toVcd } from '../../support/capture.js';
import {
  drag,
  enter,
  field,
  middleOf,
  namesOf,
  pointIn,
  savedPanel,
  segment,
  shownIn,
  straightenAt,
  tab,
} from '../../support/editor.js';
import { click, drop, eventually, listedBytes, textOf, type, usePage } from '../../support/page.js';
import { withBridge } from '../../support/page-bridge.js';

const open = usePage({ webgl: false });

/** A white glass, twice as wide as it is high and with a black top left quarter, leaning on a red table. */
const PHOTO = new Resvg(
  `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300"><path d="M0 0h400v300H0z" fill="red"/>
   <path d="M100 30l240 70-35 120-240-70z" fill="white"/><path d="M100 30l120 35-17.5 60-120-35z"/></svg>`,
  { font: { loadSystemFonts: false } },
)
  .render()
  .asPng();
const CORNERS = [
  [100, 30],
  [340, 100],
  [305, 220],
  [65, 150],
].map(([x, y]) => [x / 400, y / 300]);

/** The green of the underlay at some parts of its width and height. */
function underlayAt(page, places) {
  return page.$eval(
    '#drawing image',
    async (element, parts) => {
      const image = Object.assign(new Image(), { src: element.getAttribute('href') });
      await image.decode();
      const context = new OffscreenCanvas(100, 100).getContext('2d');
      context.drawImage(image, 0, 0, 100, 100);
      return parts.map(([x, y]) => (context.getImageData(x, y, 1, 1).data[1] > 128 ? 'white' : 'dark'));
    },
    places,
  );
}

it('draws a glass over a photograph, keeps it through a reload, and sends it on without the photograph', async () => {
  const requests = [];
  const page = await open('', {
    prepare: (tab) => tab.on('request', (request) => requests.push(`${request.method()} ${request.url()}`)),
  });
  expect(requests.join()).not.toMatch(/editor/);
  await click(page, 'Edit glass');
  await page.getByText('Nothing on the glass yet').waitFor();
  await drop(page, { 'broken.png': 'no picture' });
  await textOf(page, '#error p').toMatch(/broken\.png: the browser cannot read/);
  await drop(page, { 'glass.png': PHOTO });
  await straightenAt(page, CORNERS);
  const places = [
    [3, 3],
    [46, 46],
    [54, 46],
    [46, 54],
    [96, 3],
    [96, 96],
    [3, 96],
  ];
  expect(await underlayAt(page, places)).toEqual(['dark', 'dark', 'white', 'white', 'white', 'white', 'white']);
  await eventually(async () => Math.abs((await field(page, 'Down').inputValue()) - 300)).toBeLessThan(3);
  await enter(page, { Down: 300, Count: 2, Title: 'My meter' });

  await click(page, 'Add cells');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Shift+ArrowDown');
  await shownIn(page, 'X').toBe('13');
  await shownIn(page, 'Y').toBe('22');
  await page.keyboard.press('Control+z');
  await shownIn(page, 'Y').toBe('12');
  await click(page, 'Redo');
  await shownIn(page, 'Y').toBe('22');
  const onGlass = (x, y) => pointIn(page, '#drawing .backing', x / 600, y / 300);
  await drag(page, await onGlass(50, 70), await onGlass(90, 110));
  await shownIn(page, 'X').toBe('53');
  const [x, y] = await middleOf(page.locator('[data-grip="0 1"]'));
  const unit = (await page.locator('#drawing .backing').boundingBox()).width / 600;
  await drag(page, [x, y], [x, y + 20 * unit]);
  await shownIn(page, 'Height').toBe('120');
  const slantAt = await middleOf(page.locator('[data-grip="slant"]'));
  await drag(page, slantAt, [slantAt[0] + 12 * unit, slantAt[1]]);
  await shownIn(page, 'Slant').toBe('0.2');
  await enter(page, { Pitch: 100 });
  // Both cells are selected, and a click leaves one.
  await segment(page, 'cell 2, segment g').click();
  await enter(page, { Field: 'units' });
  await page.mouse.click(...(await pointIn(page, '#editor .well', 0.5, 0.01)));
  await page.getByText('Click a part to select it.').waitFor();
  await segment(page, 'cell 1, segment g').click();
  await click(page, 'Colon');

  await click(page, 'Word');
  await enter(page, { Name: '<b>HOLD</b>', X: 300, Y: 200 });
  await click(page, 'Icon…');
  await click(page, 'bell');
  // Two units from the word's top is near enough to snap to it.
  await enter(page, { X: 100, Y: 240 });
  await drag(page, await onGlass(110, 252), await onGlass(110, 214));
  await shownIn(page, 'Y').toBe('200');
  await click(page, 'Icon…');
  await click(page, 'battery gauge');
  await enter(page, { Name: 'BAT', Steps: 4 });
  await enter(page, { Name: 'bell' });
  await textOf(page, '#error p').toMatch(/already something named "bell"/);
  await shownIn(page, 'Name').toBe('BAT');
  await click(page, 'Shape');
  for (const corner of [
    [400, 50],
    [480, 50],
    [440, 120],
    [400, 50],
  ])
    await page.mouse.click(...(await onGlass(...corner)));
  await shownIn(page, 'Name').toBe('SHAPE');
  await enter(page, { 'KD number': 25 });
  await click(page, 'Add key');
  await enter(page, { KD25: 'POWER' });

  await tab(page, 'Wire');
  await segment(page, 'cell 1, segment b').click();
  await page.keyboard.type('2\n3\n');
  await page.getByText('2 of 22 segments are wired.').waitFor();
  const panel = await savedPanel(page);
  expect(panel.name).toBe('My meter');
  expect(panel.data.cells).toMatchObject([{ x: 53, y: 62, height: 120, slant: 0.2, b: 2, c: 3 }, { x: 153 }]);
  expect(panel.symbols.map(({ name }) => name).join()).toBe('COLON,<b>HOLD</b>,BELL,BAT1,BAT2,BAT3,BAT4,SHAPE');
  expect([panel.fields.map(({ name }) => name), [...panel.keys]]).toEqual([['main', 'units'], [[25, 'POWER']]]);

  await page.reload();
  await page.locator('#drawing image[href]').waitFor();
  await click(page, 'Undo');
  await click(page, 'Redo');
  expect((await savedPanel(page)).data).toEqual(panel.data);

  await click(page, 'Copy link');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const elsewhere = await open(new URL(link).hash);
  expect((await savedPanel(elsewhere)).data).toEqual(panel.data);
  expect(await elsewhere.locator('#drawing image[href]').count()).toBe(0);
  expect(requests.filter((request) => !request.startsWith('GET '))).toEqual([]);

  await click(page, 'Back to the bench');
  await type(page, '8');
  // Only b and c are wired, to D2 and D3.
  await eventually(async () => (await listedBytes(page))[0]).toMatch(/^42 06 00/);
  await textOf(page, '#warnings').toMatch(/stand-in wires for 20 segments/);
  await page.getByRole('checkbox', { name: '<b>HOLD</b>' }).waitFor();
  await elsewhere.goto(link.replace(/(drawn%3A.{60})[\w-]+/, '$1'));
  await textOf(elsewhere, '#error p').toMatch(/"panel" was left out: .*(damaged|cut short)/);
});

it('wires a glass by pointing, from a capture, by learning and from a pin table', async () => {
  const chip = new VirtualChip('lc75857');
  const page = await open('#editing=1', { prepare: withBridge(chip) });
  await page.locator('#drawing').waitFor();
  await enter(page, { Count: 1 });
  await click(page, 'Add cells');
  await tab(page, 'Wire');
  await tab(page, 'Light a bit');
  const bitOfBar = {};
  for (let bit = 1; Object.keys(bitOfBar).length < 7; bit++) {
    const [name] = await namesOf(page, '#practice .lit');
    if (name) bitOfBar[name.at(-1)] = bit;
    await (name ? segment(page, name).click() : click(page, 'Nothing lit'));
  }
  expect((await savedPanel(page)).data.cells[0]).toMatchObject(bitOfBar);

  await click(page, 'Connect real glass');
  await enter(page, { Bit: 'S10 COM2' });
  await eventually(() => chip.lit).toEqual([38]);
  await segment(page, 'cell 1, segment a').click({ modifiers: ['Shift'] });
  await segment(page, 'cell 1, segment d').click();
  await eventually(() => chip.lit).toEqual([39]);
  expect((await savedPanel(page)).data.cells[0]['a+d']).toBe(38);
  await click(page, 'Back to the bench');
  await type(page, '1');
  await eventually(() => chip.lit).toEqual([bitOfBar.b, bitOfBar.c].sort((a, b) => a - b));
  await click(page, 'Edit glass');
  await eventually(() => chip.lit).toEqual([39]);
  await click(page, 'Disconnect');
  await eventually(() => page.evaluate(() => window.portIsOpen)).toBe(false);
  expect(chip.lit).toEqual([]);

  await click(page, 'Start again');
  await tab(page, 'Draw');
  await click(page, 'Add cells');
  const wires = { a: 40, b: 7, c: 91, d: 12, e: 55, f: 3, g: 68 };
  const digits = { 1: 'bc', 7: 'abc', 4: 'bcfg', 2: 'abdeg', 3: 'abcdg', 5: 'acdfg', 0: 'abcdef' };
  const recording = new Recording();
  const shown = [...'1742350'];
  for (const digit of shown)
    recording
      .show(
        'lc75853',
        Array.from(digits[digit], (bar) => wires[bar]),
      )
      .wait(2e8);
  await drop(page, { 'meter.vcd': toVcd(recording.table()) });
  await page.getByText(/State 1 of 7.* on the LC75853/).waitFor();
  await click(page, 'Later');
  const wentOn = page.getByRole('group', { name: 'Went on' }).getByRole('button');
  expect(await wentOn.allInnerTexts()).toEqual(['D40']);
  await wentOn.click();
  await segment(page, 'cell 1, segment a').click();
  expect(await namesOf(page, '#drawing .lit')).toEqual(['cell 1, segment a']);

  await click(page, 'Earlier');
  for (const [index, digit] of shown.entries()) {
    await enter(page, { State: index + 1 });
    await field(page, 'It showed').fill(digit);
    if (index !== 1) continue;
    await click(page, 'Learn the wiring');
    await textOf(page, '#learnt').toMatch(/Not decided: .*1B, 1C/);
  }
  await click(page, 'Learn the wiring');
  await textOf(page, '#learnt').toMatch(/decides 7 of 7/);
  expect(await page.locator('#drawing .label').allTextContents()).toEqual(Object.values(wires).map(String));
  await field(page, 'It showed').fill('1');
  await click(page, 'Learn the wiring');
  await textOf(page, '#error p').toMatch(/row 7/);

  await tab(page, 'Pin table');
  await field(page, 'Pasted table').fill('SEG\tCOM1\tCOM2\tCOM3\tCOM4\n1\t1A\t1B\t1C\tHOLD\n2\t1F\t1G\t1E\t1D');
  await click(page, 'Use the table');
  const panel = await savedPanel(page);
  expect([panel.duty, panel.data.cells[0].d, panel.data.symbols.HOLD.wire]).toEqual([4, 'S2 COM4', 'S1 COM4']);
});
