/** What a key read returns. */
export interface KeyData {
  /** The KD numbers of the keys that are down, ascending. */
  readonly keys: readonly number[];
  /** SA: whether the chip was asleep when the key was pressed. */
  readonly sleep: boolean;
}

export const KEY_LINES = 6;
export const KEY_INPUTS = 5;
export const KEY_COUNT: number = KEY_LINES * KEY_INPUTS;
