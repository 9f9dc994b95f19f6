import { runProgram } from './outside.js';

/** The RMS volts that ngspice finds for each cell of a deck, by common and then by segment pin. */
export function runDeck(path) {
  const rms = [];
  for (const [, com, seg, volts] of runProgram('ngspice', ['-b', path]).matchAll(
    /^rms_com(\d+)_seg(\d+) *= *(\S+)/gm,
  )) {
    rms[com - 1] ??= [];
    rms[com - 1][seg - 1] = Number(volts);
  }
  return rms;
}
