import { chipResults } from './chips.js';
import { firmwareResults } from './firmware.js';
import { glassResults } from './glass.js';

export async function results(): Promise<Record<string, object>> {
  return { chips: await chipResults(), glass: await glassResults(), firmware: await firmwareResults() };
}
