import { checkNumber } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { quote } from '../../base/printable.js';
import { formatQuantity, parseQuantity } from '../../base/quantity.js';
import { requireFeature } from '../../chip/features.js';
import { keyNamed } from '../../display/key-names.js';
import { LONGEST_RUN_SECONDS, type Uno } from '../../uno/uno.js';

interface Press {
  readonly key: number;
  readonly timeS: number;
}

function parsePress({ panel, chips: [{ definition }] }: Uno, text: string, endS: number): Press {
  const refuse = (problem: string): never => {
    throw new SegwaveError('invalid-argument', `--press ${problem}`);
  };
  const at = text.lastIndexOf('@');
  if (at < 1) refuse(`takes a key and a time, such as KD25@1.5s, not ${quote(text)}`);
  requireFeature(definition, definition.keys, 'key scan');
  const timeS = parseQuantity('the time of --press', text.slice(at + 1), 's');
  checkNumber('the time of --press, in seconds,', timeS, 0, LONGEST_RUN_SECONDS);
  if (timeS >= endS) refuse(`${quote(text)} comes too late: --for ends the run at ${formatQuantity(endS, 's')}`);
  return { key: keyNamed(panel, text.slice(0, at).trim()), timeS };
}

/** Serves `--press KEY@TIME`: runs an Uno, and presses each key at its time. */
export class Presses {
  /** The time of the last, or 0. */
  readonly lastS: number;
  private readonly waiting: Press[];

  constructor(
    private readonly uno: Uno,
    flags: readonly string[],
    endS = Infinity,
  ) {
    this.waiting = flags.map((text) => parsePress(uno, text, endS)).sort((a, b) => a.timeS - b.timeS);
    this.lastS = this.waiting.at(-1)?.timeS ?? 0;
  }

  runUntil(timeS: number): void {
    const { uno, waiting } = this;
    while (waiting.length > 0 && waiting[0].timeS <= timeS) {
      const [press] = waiting.splice(0, 1);
      uno.run(Math.max(0, press.timeS - uno.timeS));
      uno.press(press.key);
    }
    uno.run(Math.max(0, timeS - uno.timeS));
  }
}
