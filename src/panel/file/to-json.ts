import { formatPanel } from './format.js';
import type { PanelData } from './panel-data.js';
import { definePanel } from './parse.js';

/** The text of a panel file, with the oldest format version that can hold it. It has the checks of `definePanel`. */
export function panelToJson(data: PanelData): string {
  definePanel(data);
  return formatPanel(data);
}
