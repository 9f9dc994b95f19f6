import { Turns } from '../../src/base/turns.js';
import { clearError, messageOf, showError } from '../ui/dom.js';
import { fileOf } from './parts.js';
import {
  type Change,
  DEFAULTS,
  dependentsOf,
  fragmentSettings,
  type Name,
  paramsOf,
  readSetting,
  type State,
  toFragment,
  unknownNames,
  withChange,
} from './state.js';

/** Browsers refuse a page that rewrites its address many times a second. */
const ADDRESS_DELAY_MS = 350;

/** Holds the last state that worked. Changes take turns, and one that is refused leaves its reason and nothing else. */
export class Store {
  state: State = DEFAULTS;
  private readonly turns = new Turns();
  private waiting = 0;
  private addressTimer: number | undefined;
  /** The last link that was followed, and those of its settings that name a file which is not open. */
  private awaiting = { link: new URLSearchParams(), names: new Set<Name>() };

  constructor(
    private readonly apply: (state: State) => Promise<void>,
    private readonly show: (state: State) => void,
  ) {}

  /** Whether a change is under way, so that what `apply` works on may not match `state`. */
  get busy(): boolean {
    return this.waiting > 0;
  }

  get link(): string {
    const fragment = toFragment(this.state);
    return location.href.replace(/#.*/, '') + (fragment && `#${fragment}`);
  }

  /** Resolves to whether the change was taken. */
  change(change: Change): Promise<boolean> {
    return this.inTurn(async () => {
      const problem = await this.attempt(() => withChange(this.state, change));
      if (problem) showError(problem);
      else clearError();
      return !problem;
    });
  }

  /** Takes as much of a link as works, and says what did not. */
  follow(fragment: string): Promise<void> {
    return this.inTurn(async () => {
      const settings = fragmentSettings(fragment);
      const whole = (): State => Object.assign({ ...DEFAULTS }, ...settings.map((pair) => readSetting(...pair)));
      this.awaiting = { link: paramsOf(fragment), names: new Set() };
      clearError();
      const refused = (await this.attempt(whole)) ? await this.takeOneByOne(settings) : [];
      const problems = [...refused, ...unknownNames(fragment).map((name) => [name, 'there is no such setting'])];
      if (problems.length > 0)
        showError(problems.map(([name, problem]) => `The link's "${name}" was left out: ${problem}`).join('\n'));
    });
  }

  /** Offers a newly opened part to the last link. Returns whether the link was waiting for its file. */
  supply(name: Name, part: string): boolean {
    const { link, names } = this.awaiting;
    const awaited = names.has(name) && fileOf(link.get(name) ?? '') === fileOf(part);
    if (awaited) link.set(name, part);
    return awaited;
  }

  /** Follows the last link again, with the parts that have been supplied. */
  resume(): Promise<void> {
    return this.follow(this.awaiting.link.toString());
  }

  /** Returns the settings that were refused, and why. Those that depend on a missing file wait for it. */
  private async takeOneByOne(settings: ReturnType<typeof fragmentSettings>): Promise<[Name, string][]> {
    const { names } = this.awaiting;
    const refused: [Name, string][] = [];
    await this.attempt(() => DEFAULTS);
    for (const [name, texts] of settings) {
      if ([...names].flatMap(dependentsOf).includes(name)) continue;
      const problem = await this.attempt(() => ({ ...this.state, ...readSetting(name, texts) }));
      if (problem) refused.push([name, problem]);
      if (problem && fileOf(texts[0])) names.add(name);
    }
    return refused;
  }

  /** Returns what was wrong, if anything. */
  private async attempt(next: () => State): Promise<string | undefined> {
    try {
      const state = next();
      await this.apply(state);
      this.state = state;
      return undefined;
    } catch (error) {
      await this.apply(this.state);
      return messageOf(error);
    }
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    this.waiting++;
    clearTimeout(this.addressTimer);
    const result = this.turns.take(work).finally(() => {
      if (--this.waiting > 0) return;
      this.addressTimer = window.setTimeout(() => history.replaceState(null, '', this.link), ADDRESS_DELAY_MS);
      this.show(this.state);
    });
    result.catch(showError);
    return result;
  }
}
