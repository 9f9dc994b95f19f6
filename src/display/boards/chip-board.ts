import { packedBits } from '../../base/bits.js';
import type { Warning } from '../../base/errors.js';
import { formatQuantity } from '../../base/quantity.js';
import type { Transfer } from '../../bus/transfer.js';
import type { Setup } from '../../chip/control/setup.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { CHIP_OPTION_NAMES, type ChipOptions } from '../../chip/options.js';
import { strapsOf, withStraps } from '../../chip/straps.js';
import { VirtualChip } from '../../chip/virtual-chip.js';
import { checkMode } from '../../core/mode.js';
import { Driver } from '../../driver/driver.js';
import type { KeyEvent } from '../../driver/key-reader.js';
import type { Transport } from '../../driver/transport.js';
import { virtualTransport } from '../../driver/virtual-transport.js';
import type { Panel } from '../../panel/panel.js';
import { ChipFeed } from '../chip-feed.js';
import { CONDITION_NAMES, type DisplayOptions, pick } from '../options.js';
import { Preview } from '../preview.js';
import { setUpWired, strapsOn, type WiredOptions, type Wiring, wirePanel } from '../wiring.js';
import type { Board } from './board.js';

/**
 * A panel on its chips. The virtual chips and the real ones each have a driver, and both get every call, so the
 * simulated glass goes on while the link is slow or down.
 */
export class ChipBoard implements Board {
  readonly preview: Preview;
  readonly chips: readonly VirtualChip[];
  readonly bits: Uint8Array;
  readonly places: Int32Array;
  setup: Setup;
  readonly simulated: Driver;
  private readonly real: Driver | undefined;
  private readonly lacksResetLine: boolean;
  private chipOptions: WiredOptions;

  constructor(panel: Panel, chip: ChipDefinition, options: DisplayOptions) {
    const { transport, clock, diodes, threeWire, keyChips, skipStale, inversion } = options;
    this.chipOptions = { ...pick(options, CHIP_OPTION_NAMES), inversion };
    const { wiring, setup } = wirePanel(panel, chip, this.chipOptions);
    const { chipCount, duty } = wiring;
    this.setup = setup;
    this.places = wiring.bits;
    this.lacksResetLine = !transport?.setResetPin;
    this.bits = packedBits(chipCount * setup.layout.displayBits);
    const straps = strapsOn(panel, chip, options);
    strapsOf(chip, straps, chipCount - 1);
    const board = { clock, diodes, clockHz: setup.clockHz, seed: 0, cascaded: chipCount > 1 };
    this.chips = Array.from(
      { length: chipCount },
      (_, index) => new VirtualChip(chip, withStraps(board, chip, straps, index)),
    );
    const driverOn = (link: Transport): Driver => {
      const driver = new Driver({
        ...{ chip, chipCount, clock, threeWire, keyChips, skipStale, duty, bits: setup.control },
        ...straps,
        transport: link,
        usedBits: options.shortRefresh ? usedBits(wiring, setup) : undefined,
      });
      driver.stage(setup, this.bits);
      return driver;
    };
    this.simulated = driverOn(virtualTransport(this.chips));
    this.simulated.lendsTransfers = true;
    this.real = transport ? driverOn(transport) : undefined;
    const mode = checkMode({ duty, bias: setup.settings.bias, inversion, lowFirst: chip.lowFirst });
    this.preview = new Preview(panel, wiring, new ChipFeed(this.chips, wiring), mode, pick(options, CONDITION_NAMES));
  }

  get transfers(): (readonly Transfer[])[] {
    return this.simulated.transfers;
  }

  send(replaceable?: boolean): Promise<void> {
    return this.onBoth((driver) => {
      driver.stage(this.setup, this.bits);
      return driver.send(false, replaceable);
    });
  }

  prepare(changes: ChipOptions): () => void {
    const { panel, wiring } = this.preview;
    const chipOptions = { ...this.chipOptions, ...changes };
    const setup = setUpWired(panel, wiring, this.setup.layout.chip, chipOptions);
    return () => {
      this.chipOptions = chipOptions;
      this.setup = setup;
      for (const chip of this.chips) chip.clockHz = setup.clockHz;
    };
  }

  refresh(): Promise<void> {
    return this.onBoth((driver) => driver.refresh());
  }

  async holdReset(held: boolean): Promise<void> {
    const { reset, electrical } = this.setup.layout.chip;
    // The real driver refuses these, and then the simulated glass must stay as it is.
    if (this.real && (this.lacksResetLine || !reset.pin)) return this.real.holdReset(held);
    if (reset.pin) return this.onBoth((driver) => driver.holdReset(held));
    // Only a dip in its supply resets a chip that has no pin for it.
    for (const chip of this.chips) chip.setSupply(held ? 0 : electrical.vddVolts[1]);
    return this.simulated.restart();
  }

  onKey(onKey: (event: KeyEvent) => void, onError?: (error: unknown) => void): () => void {
    const { keys } = this.preview.panel;
    const stop = (this.real ?? this.simulated).onKey((event) => {
      const name = event.chipIndex === 0 ? keys.get(event.key) : undefined;
      onKey(name === undefined ? event : { ...event, name });
    }, onError);
    // Reading keys starts the real chips, so the virtual ones start too.
    if (this.real) void this.simulated.send();
    return stop;
  }

  warnings(): Warning[] {
    const { layout } = this.setup;
    const vlcd = this.preview.supplyVolts;
    const [least, most] = layout.chip.electrical.vlcdVolts;
    const message = `VLCD is ${formatQuantity(vlcd, 'V')}, outside the ${layout.chip.name}'s range of ${least} to ${most} V`;
    const supply = vlcd < least || vlcd > most ? [{ code: 'vlcd-range', message }] : [];
    return [...supply, ...this.simulated.warnings()];
  }

  close(): Promise<void> {
    return this.onBoth((driver) => driver.close());
  }

  /** Ends, well or badly, only once the virtual chips are up to date. */
  private onBoth(call: (driver: Driver) => Promise<void>): Promise<void> {
    const simulated = call(this.simulated);
    const real = this.real && call(this.real);
    return real
      ? simulated.then(
          () => real,
          () => real.then(() => simulated),
        )
      : simulated;
  }
}

function usedBits({ bits }: Wiring, { layout }: Setup): number {
  return bits.reduce((most, bit) => Math.max(most, (bit % layout.displayBits) + 1), 0);
}
