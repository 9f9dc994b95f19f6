import type { ChipDefinition } from '../chip/definition.js';
import { CHIP_OPTION_NAMES, type ChipOptions } from '../chip/options.js';
import type { Inversion } from '../core/mode.js';
import type { Conditions } from '../core/simulation.js';
import type { BusOptions } from '../driver/driver.js';
import type { Transport } from '../driver/transport.js';
import { TEXT_OPTION_NAMES, type TextOptions } from '../panel/compose/compose.js';
import type { Panel } from '../panel/panel.js';

/** What may change during a display's life. */
export interface DisplaySettings extends Omit<ChipOptions, 'duty'>, Omit<Conditions, 'levelVolts'> {}

/** A display's parts and first settings. The text options are the defaults for whatever it shows. */
export interface DisplayOptions extends DisplaySettings, TextOptions, BusOptions {
  /** A built-in panel's name, or a panel. The default is `seg14x8`, or on I²C as much of it as one chip takes. */
  readonly panel?: string | Panel;
  /**
   * A built-in chip's name, or a definition. The default is the panel's chip, else the LC75857. `null` drives the glass
   * with no chip, at any duty and bias.
   */
  readonly chip?: string | ChipDefinition | null;
  /** The number of commons, or 1 for static drive. The default is the panel's, else the chip's highest. */
  readonly duty?: number;
  /** `line` by default. It is sent to a chip that can choose, and assumed of the others. RMS is the same either way. */
  readonly inversion?: Inversion;
  /** The link to real chips. Without it the virtual ones stand alone. */
  readonly transport?: Transport;
  /** Leaves out the transfers that hold no segment of the panel, where the chip allows it. */
  readonly shortRefresh?: boolean;
  /** Whether the virtual keys have diodes, as they have by default. */
  readonly diodes?: boolean;
}

export const CONDITION_NAMES = ['vlcd', 'glass', 'temperatureC'] as const;
export const SETTING_NAMES: readonly string[] = [
  ...CHIP_OPTION_NAMES.filter((name) => name !== 'duty'),
  ...CONDITION_NAMES,
];
export const OPTION_NAMES: readonly string[] = [
  ...['panel', 'chip', 'duty', 'inversion', 'transport', 'shortRefresh', 'diodes', 'clock', 'threeWire', 'keyChips'],
  'skipStale',
  ...['i2cAddress', 'subaddress'],
  ...SETTING_NAMES,
  ...TEXT_OPTION_NAMES,
];

/** The options of those names that `options` has. */
export function pick<Options extends object, Name extends keyof Options>(
  options: Options,
  names: readonly Name[],
): Pick<Options, Name> {
  return Object.fromEntries(names.filter((name) => name in options).map((name) => [name, options[name]])) as Pick<
    Options,
    Name
  >;
}
