import { createScanner } from 'jsonc-parser';
import { checkShape } from '../../base/checks.js';
import { messageOf, SegwaveError } from '../../base/errors.js';
import { readJsonFile } from '../../base/json-file.js';
import { isText } from '../../base/kinds.js';
import { decodeText, fileError } from '../../base/text-file.js';
import { buildPanel } from '../build/build.js';
import type { Panel } from '../panel.js';
import { withPinNumbers } from '../pin-numbers.js';
import { readPinTable } from '../pin-table/pin-table.js';
import { NEWEST_PANEL_VERSION, type PanelData } from './panel-data.js';
import { panelSchema } from './schema.js';

/** How an .xlsx or .ods file begins, and an .xls file. */
const WORKBOOK_SIGNATURES = ['80,75,3,4', '208,207,17,224'];

/** Reads a JSON panel file, or a pin table saved from a spreadsheet. `source` names the file in messages. */
export function parsePanel(content: string | Uint8Array, source = 'panel'): Panel {
  checkShape("the file's name", source, isText(source), 'a text');
  if (content instanceof Uint8Array && WORKBOOK_SIGNATURES.includes(content.subarray(0, 4).join()))
    throw fileError(source, 'this is a workbook or a zip file; save the pin table as CSV');
  const text = decodeText(source, content);
  const name = source.replace(/^.*[/\\]|\.\w+$/g, '') || 'panel';
  if (/\.jsonc?$/i.test(source) || opensAsJson(text)) return readPanelJson(text, source, name);
  if (/\.svg$/i.test(source) || /^\s*<svg\b/.test(text))
    throw fileError(
      source,
      'this looks like artwork; name it .svg on the command line, or give it to parseArtwork from segwave/artwork',
    );
  const { data, ...notes } = readPinTable(text, source);
  const panel = buildPanel(data, name, (_path, problem) => {
    throw fileError(source, problem);
  });
  return { ...panel, ...notes };
}

/** Either kind may begin with a comment, as a table that was pasted from source code does. */
function opensAsJson(text: string): boolean {
  const scanner = createScanner(text, true);
  scanner.scan();
  return text[scanner.getTokenOffset()] === '{';
}

/** Makes a panel from what a panel file would hold, with the same checks. */
export function definePanel(data: PanelData): Panel {
  try {
    return readPanelJson(JSON.stringify(data) ?? 'null', 'panel', 'panel');
  } catch (error) {
    throw new SegwaveError(
      'invalid-argument',
      messageOf(error)
        .replace(/^panel, line 1/, 'panel')
        .split('\n')[0],
    );
  }
}

/** The panel is built as the schema's last step, so that its complaints get a line number too. */
function readPanelJson(text: string, source: string, name: string): Panel {
  const schema = panelSchema.transform((data, context) => {
    try {
      return buildPanel(data, name, (path, message) => {
        context.issues.push({ code: 'custom', path: [...path], message, input: data });
        throw fileError(source, message);
      });
    } catch (error) {
      if (context.issues.length === 0) throw error;
      return undefined as never;
    }
  });
  return withPinNumbers(readJsonFile(source, text, schema, NEWEST_PANEL_VERSION));
}
