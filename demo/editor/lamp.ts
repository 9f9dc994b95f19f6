import { Display, definePanel, type Transport } from 'segwave';
import { Turns } from '../../src/base/turns.js';
import { REFRESH_MS } from '../sources/live-display.js';
import { partsOf, settingsOf } from '../state/display-options.js';
import type { State } from '../state/state.js';
import { messageOf } from '../ui/dom.js';
import type { Draft } from './model/draft.js';
import type { Pinout } from './model/pinout.js';

/** What to light, and through what. */
export interface Lighting {
  readonly bridge: Transport;
  readonly draft: Draft;
  readonly pinout: Pinout;
  readonly bit: number;
  /** The bench's, whose ports are kept off the glass. */
  readonly state: State;
}

/** Lights one bit of a real chip. */
export class Lamp {
  /** Why the bit may not be lit. */
  fault = '';
  private display: Display | undefined;
  private wanted = '';
  private readonly turns = new Turns();

  constructor(private readonly onChange: () => void) {
    setInterval(() => this.display && this.inTurn(async () => this.display?.refresh()), REFRESH_MS);
  }

  /** With nothing to light, it lets go of the bridge. Resolves once the chip has had its bytes. */
  light(lighting: Lighting | undefined): Promise<unknown> {
    const wanted = lighting ? `${lighting.pinout.chip?.name} ${lighting.pinout.duty} ${lighting.bit}` : '';
    if (wanted === this.wanted) return this.turns.take(() => {});
    this.wanted = wanted;
    return this.inTurn(async () => {
      if (wanted !== this.wanted) return;
      const old = this.display;
      this.display = undefined;
      // The last bit must not stay lit if the next is refused. A link that is down is reported by what follows.
      await old?.showPattern([0]).catch(() => {});
      await old?.close();
      this.display = lighting && displayFor(lighting);
      await this.display?.showPattern([1]);
    });
  }

  private inTurn(work: () => Promise<unknown>): Promise<unknown> {
    return this.turns.take(async () => {
      const fault = await work().then(() => '', messageOf);
      if (fault === this.fault) return;
      this.fault = fault;
      this.onChange();
    });
  }
}

/** The panel has one segment, so that no other pin is taken from the keys or the ports. */
function displayFor({ bridge, draft, pinout, bit, state }: Lighting): Display {
  const { name, chip, bias, bits, i2cAddress, subaddress } = draft;
  const symbols = { 'to light': pinout.wireOf(bit) };
  const panel = definePanel({ name, chip, bias, bits, i2cAddress, subaddress, duty: pinout.duty, symbols });
  const { ports, extraPort, i2cAddress: address, subaddress: first } = partsOf(state);
  const { pwm } = settingsOf(state, pinout.chip);
  const options = { ports, extraPort, pwm, i2cAddress: address, subaddress: first };
  return new Display({ ...options, panel, chip: pinout.chip, transport: { ...bridge, close: undefined } });
}
