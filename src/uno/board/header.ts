import { AVRIOPort, type CPU, portBConfig, portCConfig, portDConfig } from 'avr8js';
import { FIRST_ANALOG_PIN } from '../../bus/uno-pins.js';
import { PIN_COUNT } from './labels.js';

const PORTS = [
  { config: portDConfig, firstPin: 0, width: 8 },
  { config: portBConfig, firstPin: 8, width: 6 },
  { config: portCConfig, firstPin: FIRST_ANALOG_PIN, width: 6 },
];

/** The lowest pin in a mask. */
function firstPinOf(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/** What a serial port of the processor does to the pins that it has taken from the program. All are masks. */
export interface Override {
  /** The pins whose direction it sets, and those of them that it drives. */
  directed: number;
  outputs: number;
  /** The pins whose level it sets, and those of them that are high. */
  levelled: number;
  highs: number;
}

/** What is plugged into the pins. */
export interface Shield {
  /** The pins that it is wired to. */
  readonly wired: number;
  /** Takes the pins that are outputs, and those that are high or pulled up. Returns which of its own are high. */
  follow(cycle: number, outputs: number, highs: number): number;
}

/** What a program has done with all of its pins, wired or not. */
export interface PinHistory {
  /** How often it has changed each pin's level. */
  readonly edges: Uint32Array;
  /** Masks of the pins that were high, at each of its first changes. */
  readonly firstChanges: readonly number[];
}

/** Enough for several refreshes of any chip. */
const CHANGES_KEPT = 8192;

/** An Uno's twenty pins. Each mask has a bit for each pin, by its Arduino number. */
export class Header implements PinHistory {
  readonly edges: Uint32Array = new Uint32Array(PIN_COUNT);
  readonly firstChanges: number[] = [0];
  private ports: AVRIOPort[] = [];
  private overrides: Override[] = [];
  private portOutputs = 0;
  private portHighs = 0;
  private driven = 0;
  private levels = 0;

  constructor(private readonly shield: Shield) {}

  /** Joins the pins to a processor that has just been reset. */
  attach(cpu: CPU): void {
    this.overrides = [];
    this.portOutputs = this.portHighs = this.levels = 0;
    this.ports = PORTS.map(({ config, firstPin, width }) => {
      const port = new AVRIOPort(cpu, config);
      const own = ((1 << width) - 1) << firstPin;
      port.addListener((highs) => {
        this.portOutputs = (this.portOutputs & ~own) | ((cpu.data[config.DDR] << firstPin) & own);
        this.portHighs = (this.portHighs & ~own) | ((highs << firstPin) & own);
        this.update(cpu.cycles);
      });
      return port;
    });
    this.update(cpu.cycles);
  }

  /** Call `update` after each change to the result. */
  addOverride(): Override {
    const override = { directed: 0, outputs: 0, levelled: 0, highs: 0 };
    this.overrides.push(override);
    return override;
  }

  isHigh(pin: number): boolean {
    return ((this.levels >> pin) & 1) === 1;
  }

  /** Shows the shield the pins as they are at `cycle`, and the processor what comes back. */
  update(cycle: number): void {
    let outputs = this.portOutputs;
    let highs = this.portHighs;
    for (const override of this.overrides) {
      outputs = (outputs & ~override.directed) | override.outputs;
      highs = (highs & ~override.levelled) | override.highs;
    }
    for (let moved = highs ^ this.driven; moved !== 0; moved &= moved - 1) this.edges[firstPinOf(moved)]++;
    if (highs !== this.driven && this.firstChanges.length < CHANGES_KEPT) this.firstChanges.push(highs);
    this.driven = highs;

    // A pin with nothing on it follows its own pull-up, so a button that is not there is not pressed.
    const levels = this.shield.follow(cycle, outputs, highs) | (highs & ~this.shield.wired);
    const changed = levels ^ this.levels;
    this.levels = levels;
    for (let left = changed; left !== 0; left &= left - 1) {
      const pin = firstPinOf(left);
      const port = pin < PORTS[1].firstPin ? 0 : pin < PORTS[2].firstPin ? 1 : 2;
      this.ports[port].setPin(pin - PORTS[port].firstPin, this.isHigh(pin));
    }
  }
}
