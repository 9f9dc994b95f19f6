import { messageOf, SegwaveError } from '../base/errors.js';
import { fileError } from '../base/text-file.js';
import { buildPanel } from '../panel/build/build.js';
import type { PanelData, Refuse } from '../panel/file/panel-data.js';
import type { Panel } from '../panel/panel.js';
import { withPinNumbers } from '../panel/pin-numbers.js';
import { faultIn, type Schema } from './schema-check.js';

/** The build puts the panel file's JSON Schema here. */
declare const PANEL_SCHEMA: Schema;

/** Strings come first, so that what looks like a comment or a trailing comma within one stays. */
const COMMENTS = /("(?:\\.|[^"\\])*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const TRAILING_COMMAS = /("(?:\\.|[^"\\])*")|,(?=\s*[\]}])/g;

/** No built-in panel has a dot, a slash or a colon in its name. */
export function isUrl(panel: string): boolean {
  return /[./:]/.test(panel);
}

export async function fetchPanel(url: string): Promise<Panel> {
  const failed = (cause: string): never => {
    throw new SegwaveError('io', `cannot load the panel ${url}: ${cause}`);
  };
  const response = await fetch(url).catch((error: unknown) => failed(messageOf(error)));
  if (!response.ok) failed(`the server answered ${response.status}`);
  const json = (await response.text()).replace(COMMENTS, '$1').replace(TRAILING_COMMAS, '$1');
  if (!/^\s*\{/.test(json))
    throw fileError(url, 'this is no JSON panel file; make one with: segwave panels FILE -o panel.json');
  let data: PanelData;
  try {
    data = JSON.parse(json);
  } catch (error) {
    throw fileError(url, `not valid JSON: ${messageOf(error)}`);
  }
  return panelFromData(data, url);
}

/** `source` names the data in messages. */
export function panelFromData(data: PanelData, source: string): Panel {
  const refuse: Refuse = (path, problem) => {
    const field = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    throw fileError(source + field.replace('.', ', '), problem);
  };
  // As in a file, a field that is undefined is not there.
  const plain: PanelData = JSON.parse(JSON.stringify(data));
  const fault = faultIn(plain, PANEL_SCHEMA);
  if (fault) refuse(fault.path, fault.problem);
  return withPinNumbers(buildPanel(plain, source, refuse));
}
