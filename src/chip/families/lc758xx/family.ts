import { isTable } from '../../control/table.js';
import type { Family } from '../../family.js';
import { BIAS_BY_DR } from './chips/common.js';
import { LC75823 } from './chips/lc75823.js';
import { LC75824 } from './chips/lc75824.js';
import { LC75826 } from './chips/lc75826.js';
import { LC75847 } from './chips/lc75847.js';
import { LC75852 } from './chips/lc75852.js';
import { LC75853, LC75854, LC75883 } from './chips/lc75853-54-83.js';
import { LC75857 } from './chips/lc75857.js';
import { LC75874 } from './chips/lc75874.js';
import { LC75886 } from './chips/lc75886.js';
import { LC75890 } from './chips/lc75890.js';
import { fieldsAsSent, findPart, isShortTransfer } from './codec.js';
import { frameProblems } from './consistency.js';
import { FrameEncoder } from './encoder.js';
import { type FrameLayout, frameLayoutsOf } from './layout.js';
import { LatchMemory } from './memory.js';

/** Sanyo's LC758xx, on CCB. A refresh is a few transfers of fixed length, and the DD that ends each says which it is. */
export const LC758XX: Family<FrameLayout> = {
  name: 'lc758xx',
  chips: [LC75823, LC75824, LC75826, LC75847, LC75852, LC75853, LC75854, LC75857, LC75874, LC75883, LC75886, LC75890],
  layoutsOf: frameLayoutsOf,
  problemsOf: frameProblems,
  encoder: (setup, { usedBits }) => new FrameEncoder(setup, usedBits),
  memory: (chip, host) => new LatchMemory(chip, host),
  loadReader: async () => (await import('./capture/reader.js')).reader,
  loadManual: async () => (await import('./manual.js')).manual,
  // A duty that the base lacks is another chip's, so DR has its usual meaning even where the base's is the reverse.
  biasForNewDuty: (first) => (isTable(first) && first.bits === BIAS_BY_DR.bits ? BIAS_BY_DR : first),
  fieldsOf(layout, transfer) {
    const part = isShortTransfer(layout, transfer) ? layout.transfers[0] : findPart(layout, transfer);
    return part && transfer.address === layout.address ? fieldsAsSent(part, transfer) : [];
  },
};
