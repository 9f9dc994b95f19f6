import { copyBits, packedBits } from '../base/bits.js';
import type { Warning } from '../base/errors.js';
import { resolveChip } from '../chip/built-in.js';
import type { ChipDefinition } from '../chip/definition.js';
import { DEFAULT_CHIP, familyOf } from '../chip/families/list.js';
import { VirtualChip } from '../chip/virtual-chip.js';
import { checkMode } from '../core/mode.js';
import type { Board } from '../display/boards/board.js';
import { FreeBoard } from '../display/boards/free-board.js';
import { ChipFeed } from '../display/chip-feed.js';
import { defaultPanelFor } from '../display/default-panel.js';
import { Preview } from '../display/preview.js';
import { Scatter } from '../display/scatter.js';
import { wirePanel } from '../display/wiring.js';
import { compose } from '../panel/compose/compose.js';
import type { Content } from '../panel/compose/content.js';
import type { Panel } from '../panel/panel.js';
import { resolvePanel } from '../panel/presets/built-in.js';
import { glassToSvg } from '../render/glass/svg.js';

type BareBoard = Pick<Board, 'preview' | 'bits' | 'places'> & { send(): void };

/** What a `Display` does to make a picture. Its driver, keys and scrolling would take the element over its size. */
export class Glass {
  private readonly panel: Panel;
  private readonly board: BareBoard;

  /** A `chipName` of `null` drives the glass with no chip. */
  constructor(panel: string | Panel | undefined, chipName: string | null | undefined) {
    const named = panel === undefined ? undefined : resolvePanel(panel);
    const chip = chipName === null ? null : resolveChip(chipName ?? named?.chip ?? DEFAULT_CHIP);
    this.panel = named ?? resolvePanel(defaultPanelFor(chip, undefined));
    this.board = chip ? boardOn(this.panel, chip) : new FreeBoard(this.panel, {});
  }

  /** The glass once it has settled. */
  show(content: Content): { svg: string; warnings: readonly Warning[] } {
    const { panel, board } = this;
    const { bits, warnings } = compose(panel, content, {});
    new Scatter(board.places).copy(bits, board.bits);
    board.send();
    return { svg: glassToSvg(panel, board.preview.settle()), warnings };
  }
}

/** Each virtual chip gets the bytes that a real one would. They have a bus each, so their addresses do not matter. */
function boardOn(panel: Panel, chip: ChipDefinition): BareBoard {
  const { wiring, setup } = wirePanel(panel, chip);
  const { displayBits } = setup.layout;
  const chips = Array.from({ length: wiring.chipCount }, () => new VirtualChip(chip, { seed: 0 }));
  const mode = checkMode({ duty: wiring.duty, bias: setup.settings.bias, lowFirst: chip.lowFirst });
  const bits = packedBits(wiring.chipCount * displayBits);
  const ownBits = packedBits(displayBits);
  const encoder = familyOf(chip).encoder(setup, {});
  return {
    preview: new Preview(panel, wiring, new ChipFeed(chips, wiring), mode, {}),
    bits,
    places: wiring.bits,
    send(): void {
      for (const [index, each] of chips.entries()) {
        copyBits(bits, index * displayBits, ownBits, 0, displayBits);
        for (const transfer of encoder.refresh(ownBits, 0, true)) each.write(transfer);
      }
    },
  };
}
