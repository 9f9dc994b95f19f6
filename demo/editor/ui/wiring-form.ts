import { parsePanel } from 'segwave';
import { html, rebuild, svg } from '../../ui/dom.js';
import { UNWIRED, wiresOf } from '../model/draft.js';
import type { Pointing, Source } from '../model/pointing.js';
import type { Session } from '../model/session.js';
import { withTable } from '../model/table.js';
import { practiceBits } from '../model/wiring.js';
import { rect, shapeElement, viewBoxOf } from './shapes.js';
import { attempt, button, group, live, note, section, shownWhile, tabs, textRow } from './widgets.js';

const SOURCES: Readonly<Record<Source, string>> = {
  typing: 'Type',
  lighting: 'Light a bit',
  capture: 'Capture',
  table: 'Pin table',
};

/** The real glass, as far as the editor needs it. */
export interface Hardware {
  isConnected(): boolean;
  toggle(): Promise<unknown>;
  fault(): string;
}

/** What the parts of the form share. `changed` shows the effect of anything that is not an edit. */
export interface WiringContext {
  readonly session: Session;
  readonly pointing: Pointing;
  readonly changed: () => void;
}

export function wiringForm(context: WiringContext, hardware: Hardware, captureForm: HTMLElement): HTMLElement {
  const { session, pointing, changed } = context;
  const choose = (source: Source): void => {
    pointing.source = source;
    changed();
  };
  const forms = {
    typing: typingForm(context),
    lighting: lightingForm(context, hardware),
    capture: captureForm,
    table: tableForm(context),
  };
  return section(
    'Wiring',
    tabs('Wires from', SOURCES, () => pointing.source, choose),
    ...Object.entries(forms).map(([source, form]) => shownWhile(() => pointing.source === source, form)),
    note(() => describeWiring(session)),
  );
}

function describeWiring({ draft, pinout }: Session): string {
  const wires = wiresOf(draft);
  const given = wires.filter((wire) => wire !== UNWIRED);
  const stray = given.find((wire) => pinout.bitOf(wire) === undefined);
  return `${given.length} of ${wires.length} segments are wired${stray ? `, but ${pinout.lacks(stray)}` : ''}.`;
}

function typingForm({ session, pointing, changed }: WiringContext): HTMLElement {
  const wire = (): string => wiresOf(session.draft)[pointing.segment] ?? UNWIRED;
  const row = textRow('Wire', wire, (text) => pointing.type(text), '12, or S3 COM2');
  const input = row.querySelector('input') as HTMLInputElement;
  input.id = 'wire';
  input.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (!attempt(() => pointing.type(input.value))) return;
    input.blur();
    pointing.step(event.shiftKey ? -1 : 1);
    changed();
    input.focus();
    input.select();
  });
  const describe = (): string => {
    const bit = session.pinout.bitOf(wire());
    const name = session.layout.segments[pointing.segment]?.name ?? 'Draw something first';
    const sharers = bit ? pointing.ownersOf(bit).filter((owner) => owner !== name) : [];
    return `${name}${bit ? `: ${session.pinout.describe(bit)}` : ''}${sharers.map((other) => `, with ${other}`).join('')}`;
  };
  const advice = note('Click a segment and type its wire. Enter goes on to the next.');
  return html('div', { class: 'stack' }, advice, note(describe), row);
}

function lightingForm({ session, pointing, changed }: WiringContext, hardware: Hardware): HTMLElement {
  const light = (bit: number): void => {
    pointing.litBit = bit;
    changed();
  };
  const skip = (): void => {
    pointing.lightNext();
    changed();
  };
  const describe = (): string => {
    const owners = pointing.ownersOf(pointing.litBit);
    return `${session.pinout.describe(pointing.litBit)} is lit${owners.length > 0 ? `, and is on ${owners.join(' and ')}` : ''}.`;
  };
  const connect = live(
    button('', () => hardware.toggle()),
    (element) => {
      element.textContent = hardware.isConnected() ? 'Disconnect' : 'Connect real glass';
    },
  );
  const fault = note(() => hardware.fault());
  fault.classList.add('caution');
  return html(
    'div',
    { class: 'stack' },
    note('Click the segment that lit. If several did, Shift-click all but the last.'),
    textRow(
      'Bit',
      () => session.pinout.wireOf(pointing.litBit),
      (text) => light(pointing.bitNamed(text)),
    ),
    note(describe),
    fault,
    group(
      button(
        'Back',
        () => light(pointing.litBit - 1),
        'The bit before',
        () => pointing.litBit > 1,
      ),
      button('Nothing lit', skip, 'N'),
      connect,
    ),
    shownWhile(
      () => !hardware.isConnected(),
      live(svg('svg', { id: 'practice', role: 'img', 'aria-label': 'Practice glass' }), (picture) =>
        drawPractice(picture, session, pointing.litBit),
      ),
      note('This practice glass is your drawing with made-up wiring. Undo takes its wires back.'),
    ),
  );
}

function drawPractice(picture: SVGElement, { draft, layout }: Session, litBit: number): void {
  const glass = { x: 0, y: 0, width: draft.width, height: draft.height };
  const bits = practiceBits(layout.segments.length);
  const segments = layout.segments.map(({ name, shapes }, index) =>
    svg(
      'g',
      { class: `segment ${bits[index] === litBit ? 'lit' : 'unlit'}`, 'aria-label': name },
      ...shapes.map(shapeElement),
    ),
  );
  picture.setAttribute('viewBox', viewBoxOf(glass));
  picture.replaceChildren(rect(glass, { class: 'backing' }), ...segments);
}

function tableForm({ session, changed }: WiringContext): HTMLElement {
  const placeholder = 'SEG,COM1,COM2,COM3,COM4\n1,1A,1B,1C,1DP\n2,1F,1G,1E,1D';
  const text = html('textarea', {
    rows: 8,
    spellcheck: 'false',
    wrap: 'off',
    'aria-label': 'Pasted table',
    placeholder,
  });
  let remarks: string[] = [];
  const use = (): void => {
    const wired = withTable(session.draft, parsePanel(text.value, 'the table'), session.pinout.chip);
    session.commit(wired.draft);
    remarks = wired.remarks;
    changed();
  };
  return html(
    'div',
    { class: 'stack' },
    note("Paste the glass's pin table. Its cells go to yours in order, and its symbols to those of the same name."),
    text,
    group(button('Use the table', use)),
    live(html('div', { class: 'stack' }), (element) => rebuild(element, remarks, (shown) => shown.map(note))),
  );
}
