import { captureResults } from './capture.js';
import { chipResults } from './chips.js';
import { displayResults } from './display.js';
import { fileResults } from './files.js';
import { linkResults } from './links.js';
import { loadResults } from './load.js';
import { waveResults } from './waves.js';

export async function results(): Promise<Record<string, object>> {
  return {
    display: await displayResults(),
    files: await fileResults(),
    chips: await chipResults(),
    links: await linkResults(),
    capture: await captureResults(),
    waves: waveResults(),
    load: await loadResults(),
  };
}
