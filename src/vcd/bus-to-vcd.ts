import { checkObject, checkShape } from '../base/checks.js';
import { isText, listOf } from '../base/kinds.js';
import { checkSends } from '../bus/check.js';
import type { ChipTransfers } from '../bus/trace.js';
import { resolveChip } from '../chip/built-in.js';
import type { ChipDefinition } from '../chip/definition.js';
import { evidenceWarnings } from '../chip/evidence.js';
import { LC758XX } from '../chip/families/lc758xx/family.js';
import { layoutsBehind } from '../chip/families/lc758xx/recognise.js';
import { fieldsOf, layoutsOf } from '../chip/families/list.js';
import { type BusFileOptions, writeBusVcd } from '../render/bus/vcd.js';

/** The timing of a bus file, and what its header says. */
export interface BusVcdOptions extends BusFileOptions {
  /** Whose transfers they are, so that the header can say if it is provisional. A built-in chip is recognised unaided. */
  readonly chip?: string | ChipDefinition;
}

/** The bus lines as a value change dump. The select lines of several chips are numbered: `CE1`, `CE2`… */
export function busToVcd(sends: readonly ChipTransfers[], options: BusVcdOptions = {}): string {
  checkSends(sends);
  checkObject('the options', options);
  checkShape(
    'remarks',
    options.remarks,
    options.remarks === undefined || listOf(isText)(options.remarks),
    'a list of texts',
  );
  const remarks = [...new Set([...(options.remarks ?? []), ...evidenceRemarks(sends, options.chip)])];
  const pieces: string[] = [];
  writeBusVcd(sends, { ...options, remarks }, (piece) => pieces.push(piece));
  return pieces.join('');
}

function evidenceRemarks(sends: readonly ChipTransfers[], chip: BusVcdOptions['chip']): string[] {
  const transfers = sends.flatMap((send) => send.transfers);
  const layouts =
    chip === undefined
      ? layoutsBehind(LC758XX.chips.flatMap(LC758XX.layoutsOf), transfers)
      : layoutsOf(resolveChip(chip)).filter((layout) => transfers.some((each) => fieldsOf(layout, each).length > 0));
  const warnings = layouts.map(evidenceWarnings);
  // Where a layout that is beyond doubt explains the transfers too, there is nothing to warn of.
  return warnings.every(({ length }) => length > 0) ? warnings.flat().map(({ message }) => message) : [];
}
