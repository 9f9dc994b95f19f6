export const ADDRESS_BITS = 8;

/** The shortest pulse, set-up and hold that the chips allow. */
export const SHORTEST_PULSE_NS = 160;

/** A refresh that takes longer than this shows half-changed text. */
export const LONGEST_REFRESH_NS = 30e6;
