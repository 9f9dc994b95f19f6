import { checkFields } from '../base/checks.js';
import { isNumber, isText } from '../base/kinds.js';
import type { Panel } from './panel.js';

const FIELDS = {
  cells: Array.isArray,
  symbols: Array.isArray,
  fields: Array.isArray,
  segmentCount: isNumber,
  name: isText,
};

/** Refuses what is passed for a panel by mistake, such as a display or a panel file's data. */
export function checkPanel(panel: Panel): void {
  checkFields('the panel', panel, 'one from builtInPanel, parsePanel or definePanel, or display.panel', FIELDS);
}
