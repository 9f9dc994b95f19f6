import { expect, test, vi } from 'vitest';
import { DEFAULTS, fragmentSettings, readSetting, unknownNames } from '../../demo/state/state.js';
import { defaults, links } from './recorded/links.json';
import program from './recorded/program.json';
import laterProgram from './recorded/program-1.1.json';

// test/full/compatibility.test.ts does the same with the built package, a C compiler and Chromium.

test("a user's program gives what it gave with the release", async () => {
  // PixiJS looks at the browser's name as it loads.
  vi.stubGlobal('navigator', { userAgent: '' });
  const { results } = await import('./program/results.js');
  expect(JSON.parse(JSON.stringify(await results()))).toEqual(program);
});

test("a user's program gives what it gave with release 1.1", async () => {
  const { results } = await import('./program-1.1/results.js');
  expect(JSON.parse(JSON.stringify(await results()))).toEqual(laterProgram);
});

test.each(links)('the link #$link gives the state that it gave', ({ link, state }) => {
  const settings = fragmentSettings(link).map((setting) => readSetting(...setting));
  expect(unknownNames(link)).toEqual([]);
  expect(Object.assign({ ...DEFAULTS }, ...settings)).toMatchObject({ ...defaults, ...state });
});
