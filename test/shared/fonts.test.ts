import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { segwaveJson } from '../support/cli.js';
import { runWithTable } from '../support/font-table.js';
import { DSEG_PATHS } from '../support/fonts.js';
import { sharedFile } from '../support/outside.js';

function agreed(kind) {
  return JSON.parse(readFileSync(sharedFile(`reference/glyphs/agreed-${kind}.json`), 'utf8'));
}

it.each([7, 14])('agrees with the glyphs that other %i-segment fonts share', async (kind) => {
  expect((await segwaveJson('font', 'show', `seg${kind}`)).glyphs).toMatchObject(agreed(kind));
});

it.each([7, 14])("writes %i-segment bits as Linux's own header numbers them", async (kind) => {
  const checks = Object.entries(agreed(kind)).map(([character, names]) => {
    const bits = ['0', ...names.map((name) => `1 << BIT_SEG${kind}_${name.toUpperCase()}`)].join(' | ');
    const code = character.charCodeAt(0);
    return `if (segwave_seg${kind}_ascii[${code}] == (${bits})) putchar(${code});`;
  });
  const includes = [`#include <linux/map_to_${kind}segment.h>`];
  const matching = await runWithTable([`seg${kind}`, '--order', 'linux'], includes, checks);
  expect(matching).toBe(Object.keys(agreed(kind)).join(''));
});

const imported = (name) => segwaveJson('font', 'import', sharedFile(`reference/fonts/${name}`));

it('imports a proportional font as its monospaced twin', async () => {
  const { glyphs, warnings } = await imported('30-proportional.otf');
  expect([glyphs, warnings]).toEqual([(await imported('30-control-monospaced.otf')).glyphs, []]);
  expect(glyphs[1]).toEqual(['b', 'c']);
});

it('imports Sixteen as Sixteen Mono, but for the narrow glyphs that fit either half of the cell', async () => {
  const [{ glyphs, warnings }, mono] = await Promise.all(['Sixteen.otf', 'Sixteen-Mono.otf'].map(imported));
  expect(Object.keys(glyphs)).toHaveLength(95);
  expect(Object.keys(glyphs).filter((key) => `${glyphs[key]}` !== `${mono.glyphs[key]}`)).toEqual([...'"dgjlqsy']);
  expect(warnings).toEqual([expect.stringMatching(/16 segments: : ±$/)]);
});

it('imports the digits and capitals of FourteenSegment, and names its small letters, which are off the grid', async () => {
  const { segments, glyphs, warnings } = await imported('FourteenSegment.ttf');
  const shared = Object.entries(agreed(14)).filter(([character]) => /[0-9A-Z/]/.test(character));
  expect([segments, glyphs]).toMatchObject([14, { ...Object.fromEntries(shared), 1: ['b', 'c'], Y: ['h', 'j', 'l'] }]);
  expect(warnings).toEqual([expect.stringContaining('a b d e f g')]);
});

it.each(['ttf', 'woff', 'woff2'])('imports the agreed glyphs from all 48 DSEG faces as %s', async (extension) => {
  const faces = Object.keys(DSEG_PATHS).filter((name) => /Classic|Modern/.test(name) && name.endsWith(`.${extension}`));
  expect(faces).toHaveLength(48);
  for (const face of faces) {
    const { segments, glyphs } = await segwaveJson('font', 'import', DSEG_PATHS[face]);
    const flaw = face.startsWith('DSEG7ModernMini-Regular') ? { X: [...'cefg'], x: [...'cefg'] } : {};
    expect(glyphs, face).toMatchObject({ ...agreed(segments), ...flaw });
  }
});
