import { SegwaveError } from '../../base/errors.js';
import { listChoices, pickName } from '../../base/names.js';
import { printable, quote } from '../../base/printable.js';
import type { Choice, ControlBits, ControlTable } from '../definition.js';
import type { Layout } from '../layout.js';
import { bitNames, codeFor, isTable, rowsOf, valuesOf } from './table.js';

/** Collects control bits from several options, and refuses any that contradict each other. */
export class ControlBuilder {
  /** The bits that something has asked for. */
  readonly fixed: Record<string, 0 | 1> = {};
  private readonly askedBy = new Map<string, string>();
  private readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  /** All the bits, with the usual value for those that nothing asked for. */
  control(): ControlBits {
    const { controlNames, chip } = this.layout;
    const usual = (name: string): 0 | 1 => (chip.usuallySet?.includes(name) ? 1 : 0);
    return Object.fromEntries(controlNames.map((name) => [name, this.fixed[name] ?? usual(name)]));
  }

  /** Sets bits that the user named. */
  setRaw(bits: ControlBits): void {
    for (const [typed, bit] of Object.entries(bits)) {
      const name = pickName(`${printable(this.layout.chip.name)} control bit`, typed, this.layout.controlNames);
      if (bit !== 0 && bit !== 1)
        throw new SegwaveError('invalid-argument', `${name} must be 0 or 1, not ${quote(bit)}`);
      this.set(`${name} = ${bit}`, { [name]: bit });
    }
  }

  /** `wish` says in the user's terms what needs the bits. */
  set(wish: string, bits: ControlBits): void {
    for (const [name, bit] of Object.entries(bits)) {
      if (this.fixed[name] === undefined) this.askedBy.set(name, wish);
      else if (this.fixed[name] !== bit) this.refuseClash(wish, [name]);
      this.fixed[name] = bit;
    }
  }

  /** Sets the code for `value`. `say` puts any of the table's values in the user's terms. */
  choose<Value>(choice: Choice<Value>, value: Value, say: (value: Value) => string): void {
    if (!valuesOf(choice).includes(value)) {
      const choices = listChoices(valuesOf(choice).map(say));
      throw new SegwaveError(
        'invalid-argument',
        `the ${printable(this.layout.chip.name)} cannot have ${say(value)}; choose ${choices}`,
      );
    }
    const code = codeFor(choice, value, this.fixed);
    this.set(say(value), code ?? this.refuseClash(say(value), isTable(choice) ? bitNames(choice.bits) : []));
  }

  /** Sets the code for the first of `values` that the bits so far allow, if any. */
  prefer<Value>(choice: Choice<Value>, values: readonly Value[]): void {
    const code = values.map((value) => codeFor(choice, value, this.fixed)).find(Boolean);
    this.set('the wiring', code ?? {});
  }

  /** Where two tables share bits, sets the code that gives both values, if the bits so far allow one. */
  preferBoth<A, B>(wish: string, table: ControlTable<A>, value: A, other: Choice<B>, otherValue: B): void {
    for (const [code, candidate] of rowsOf(table)) {
      const bits = codeFor({ bits: table.bits, codes: { [code]: candidate } }, value, this.fixed);
      if (bits && codeFor(other, otherValue, { ...this.fixed, ...bits })) {
        this.set(wish, bits);
        return;
      }
    }
  }

  private refuseClash(wish: string, names: readonly string[]): never {
    const others = [...new Set(names.flatMap((name) => this.askedBy.get(name) ?? []))];
    const message = `the ${printable(this.layout.chip.name)} cannot have ${wish} together with ${listChoices(others, 'and')}`;
    throw new SegwaveError('invalid-argument', message);
  }
}
