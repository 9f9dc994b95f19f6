import type { Warning } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { withCommas } from '../base/printable.js';
import { secondsOf } from '../bus/decoding/seen-transfer.js';
import type { CaptureWarning } from './types.js';

const MOST_TIMES_KEPT = 10;
const MOST_TIMES_TOLD = 3;
const MOST_GROUPS_PER_CODE = 8;

interface Group extends Warning {
  count: number;
  readonly timesS: number[];
  lastS: number;
}

export function formatTime(timeS: number): string {
  return `${timeS.toFixed(6)} s`;
}

/** Collects faults, and groups their repeats. However many there are, it stays small. */
export class Problems {
  private readonly groups = new Map<string, Group>();
  private readonly groupCounts = new Map<string, number>();

  /** Without a time, the warning is about the whole capture. */
  readonly add = ({ code, message }: Warning, timeNs?: number): void => {
    const groupCount = this.groupCounts.get(code) ?? 0;
    const own = this.groups.has(message) || groupCount < MOST_GROUPS_PER_CODE;
    const key = own ? message : `other faults of the kind ${code}`;
    let group = this.groups.get(key);
    if (!group) {
      group = { code, message: key, count: 0, timesS: [], lastS: 0 };
      this.groups.set(key, group);
      this.groupCounts.set(code, groupCount + 1);
    }
    group.count++;
    if (timeNs === undefined) return;
    group.lastS = secondsOf(timeNs);
    if (group.timesS.length < MOST_TIMES_KEPT) group.timesS.push(group.lastS);
  };

  copy(): Problems {
    const copy = new Problems();
    for (const [key, group] of this.groups) copy.groups.set(key, { ...group, timesS: [...group.timesS] });
    for (const [code, count] of this.groupCounts) copy.groupCounts.set(code, count);
    return copy;
  }

  /** Those about the whole capture come first, and the rest in order of time. */
  list(): CaptureWarning[] {
    const firstS = ({ timesS }: Group): number => timesS[0] ?? -Number.MAX_VALUE;
    return [...this.groups.values()]
      .sort((a, b) => firstS(a) - firstS(b))
      .map((group) => ({ code: group.code, message: withTimes(group), count: group.count, timesS: group.timesS }));
  }
}

function withTimes({ message, count, timesS, lastS }: Group): string {
  if (timesS.length === 0) return message;
  if (count <= MOST_TIMES_TOLD) return `at ${listChoices(timesS.map(formatTime), 'and')}: ${message}`;
  return `${withCommas(count)} times from ${formatTime(timesS[0])} to ${formatTime(lastS)}: ${message}`;
}
