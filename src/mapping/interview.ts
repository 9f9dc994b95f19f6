import { SegwaveError } from '../base/errors.js';
import { comName, segName } from '../base/pin-names.js';
import type { Driver } from '../driver/driver.js';
import { describeAnswer, readAnswer } from './answer.js';
import type { Place, Survey } from './progress.js';

/** The user's side of an interview. */
export interface Respondent {
  /** Puts a question about what is lit. `undefined` means that the user has left. */
  ask(question: string): Promise<string | undefined>;
  tell(text: string): void;
  /** Called after each change to the survey, before anything else happens. */
  save(): void;
}

export const INSTRUCTIONS = `Say what lit. Cells count from 1, left to right.
  1A, 2DP, 3G1    a bar, or the point      ─ a ─       ─a1─a2─
  1B 1C           bars that light as one  f     b     f h i j b
  BAT, [A1]       a symbol                 ─ g ─       ─g1─g2─
  2COL            a colon after cell 2    e     c     e k l m c
  Enter           nothing                  ─ d ─ dp    ─d1─d2─ dp
Or type: undo, go D12 (answer that one again), light all, help, quit.`;

/** Lights one place at a time and asks about it, until the user leaves. */
export class Interview {
  constructor(
    private readonly survey: Survey,
    private readonly driver: Driver,
    private readonly user: Respondent,
  ) {}

  async run(): Promise<void> {
    for (;;) {
      const place = this.survey.current;
      await this.light(place ? [place] : this.survey.places);
      const line = (await this.user.ask(this.question(place)))?.trim();
      if (line === undefined || /^(quit|exit)$/i.test(line) || (!place && line === '')) return;
      await this.take(line, place);
    }
  }

  private question(place: Place | undefined): string {
    if (!place) return 'That was the last, and everything is lit. Enter finishes, or undo or go back: ';
    const { answers, places, chip } = this.survey;
    const earlier = answers.get(place);
    const note = earlier ? `was ${describeAnswer(earlier)}` : `${answers.size + 1}/${places.length}`;
    return `${place.name}, ${segName(chip, place.seg)} ${comName(chip, place.com)} (${note}): `;
  }

  private async take(line: string, place: Place | undefined): Promise<void> {
    const { survey, user } = this;
    if (/^(help|\?)$/i.test(line)) return user.tell(INSTRUCTIONS);
    if (/^light all$/i.test(line)) {
      await this.light(survey.places);
      await user.ask('Everything is lit. Enter goes on: ');
      return;
    }
    let outcome: string;
    try {
      outcome = this.change(line, place);
    } catch (error) {
      if (!(error instanceof SegwaveError)) throw error;
      return user.tell(`  not taken: ${error.message}`);
    }
    user.save();
    user.tell(`  ${outcome}`);
  }

  /** Returns what it did, in words. */
  private change(line: string, place: Place | undefined): string {
    const { survey } = this;
    if (/^undo$/i.test(line)) {
      const step = survey.undo();
      return step ? `took back ${step.place.name}: ${describeAnswer(step.answer)}` : 'there is nothing to undo';
    }
    const destination = /^go (?:to )?(.*\d.*)$/i.exec(line)?.[1];
    if (destination !== undefined) {
      survey.goTo(survey.placeNamed(destination));
      return `going to ${survey.current?.name}`;
    }
    if (!place) throw new SegwaveError('invalid-argument', 'every place has its answer; type "go D12" to change one');
    const answer = readAnswer(line);
    survey.answer(place, answer);
    return describeAnswer(answer);
  }

  /** A board that was reset or plugged in again fails one call, and works at the next. */
  private async light(places: readonly Place[]): Promise<void> {
    const send = async (): Promise<void> => {
      for (let index = 0; index < this.driver.chipCount; index++) {
        const on = places.filter(({ chip }) => chip === index + 1).map(({ d }) => d);
        await this.driver.write(on, index);
      }
    };
    try {
      await send();
    } catch (error) {
      if (!(error instanceof SegwaveError)) throw error;
      await send();
      this.user.tell(`  ${error.message}; if the glass was dark at the last question, type undo`);
    }
  }
}
