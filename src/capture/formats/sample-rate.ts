import { quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';

const MULTIPLIERS: Readonly<Record<string, number>> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
const RATE = /^(\d{1,15}(?:\.\d{1,15})?(?:e\+?\d\d?)?) ?([kmg]?)(?:hz|sa?\/s|sps)?$/;

/** For a sigrok file that has no rate. It is too slow for any pulse to seem under the minimum. */
export const ASSUMED_RATE = {
  hz: 1e6,
  warning: {
    code: 'no-sample-rate',
    message:
      'the file gives no sample rate, so its times assume 1 MHz and may be far out; give the rate, as in --sample-hz 10MHz',
  },
} as const;

/** A rate such as `10 MHz`, `2.5MHz`, `1GSa/s` or `500000`. As in sigrok, `m` is mega in either case. */
export function sampleRateOf(text: string): number | undefined {
  const [, digits, prefix] = RATE.exec(text.trim().toLowerCase()) ?? [];
  return digits === undefined ? undefined : Math.round(Number(digits) * MULTIPLIERS[prefix]);
}

/** Reads sigrok's rate, which is 0 or left out where it had none. */
export function readSampleRate(text: string, place: string): number | undefined {
  const hz = /^(unknown)?$/i.test(text.trim()) ? 0 : sampleRateOf(text);
  if (hz === undefined) throw fileError(place, `the sample rate must be such as 10 MHz, not ${quote(text.trim())}`);
  return hz || undefined;
}

export function missingSampleRate(name: string): Error {
  return fileError(name, 'the file gives neither times nor a sample rate; give the rate, as in --sample-hz 10MHz');
}
