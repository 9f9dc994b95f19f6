export const LOW = 0;
export const HIGH = 1;
/** `x`, `z`, or no data yet. */
export const UNKNOWN = 2;
