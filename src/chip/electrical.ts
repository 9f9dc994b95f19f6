/** A chip's supplies, and the circuit that drives the glass. */
export interface ChipElectrical {
  readonly vddVolts: readonly [least: number, most: number];
  readonly vlcdVolts: readonly [least: number, most: number];
  /** The least voltage that reads as high, as a fraction of VDD. */
  readonly inputHigh: number;
  readonly comOhms: number;
  readonly segOhms: number;
  /** What the pin resistances are. By default worst cases, from the datasheet's output voltage limits. */
  readonly pinBasis?: 'worst-case' | 'typical' | 'assumed';
  /** One resistor of the built-in bias ladder. It is 1 Ω where the pin resistances include the source of the levels. */
  readonly ladderOhms: number;
  /** What that figure is. By default typical, from the datasheet's supply current. */
  readonly ladderBasis?: 'typical' | 'assumed';
  /** `false` if the ladder's taps are not on pins, so that no resistor or capacitor can be added to them. */
  readonly biasPins?: boolean;
  /** The typical current from VLCD with no glass, where `ladderOhms` does not give it. */
  readonly idleAmps?: number;
  /** The same in static drive, if it differs. */
  readonly staticIdleAmps?: number;
}
