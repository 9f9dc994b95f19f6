// The ideal glass as plainly as it can be written, for the kernels to be compared with.

export function plainPhases({ duty, inversion, lowFirst = false }) {
  const polarities = lowFirst ? [false, true] : [true, false];
  const slots = Array.from({ length: duty }, (_, slot) => slot);
  if (inversion === 'frame') return polarities.flatMap((high) => slots.map((slot) => ({ slot, high })));
  return slots.flatMap((slot) => polarities.map((high) => ({ slot, high })));
}

function comLevel({ bias }, selected, high) {
  if (selected) return high ? bias : 0;
  return high ? 1 : bias - 1;
}

function segLevel({ bias }, lit, high) {
  if (lit) return high ? 0 : bias;
  if (bias === 1) return high ? 1 : 0;
  return high ? 2 : bias - 2;
}

/** One column. `dataAt(phase)` gives its bit for each COM and its drive: 0 scanning, 1 SEG low, 2 all low. */
export function plainColumn(mode, levelVolts, dataAt) {
  const phases = plainPhases(mode).map((phase, index) => ({ ...phase, ...dataAt(index) }));
  const seg = phases.map(({ slot, high, bits, drive }) => (drive === 0 ? segLevel(mode, bits[slot], high) : 0));
  const cells = Array.from({ length: mode.duty }, (_, index) => {
    const com = phases.map(({ slot, high, drive }) => (drive === 2 ? 0 : comLevel(mode, slot === index, high)));
    const volts = com.map((level, phase) => levelVolts[level] - levelVolts[seg[phase]]);
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
    return { com, rms: Math.sqrt(mean(volts.map((value) => value * value))), dc: mean(volts) };
  });
  return { seg, cells };
}

/** Static drive, and every duty with every bias, in both inversions. */
export const EVERY_MODE = ['line', 'frame'].flatMap((inversion) => [
  { duty: 1, bias: 1, inversion },
  ...Array.from({ length: 31 * 7 }, (_, index) => ({
    duty: 2 + Math.floor(index / 7),
    bias: 2 + (index % 7),
    inversion,
  })),
]);

/** Duty, bias, and off and on RMS as fractions of VLCD, from NXP's PCA8576C and PCF8536 and TI's MSP430x4xx guide. */
export const PUBLISHED_RMS = [
  [1, 1, 0, 1],
  [2, 2, 0.354, 0.791],
  [2, 3, 0.333, 0.745],
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the figure as published
  [3, 2, 0.408, 0.707],
  [3, 3, 0.333, 0.638],
  [4, 2, 0.433, 0.661],
  [4, 3, 0.333, 0.577],
  [6, 3, 0.333, 0.509],
];
