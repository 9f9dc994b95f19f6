export type { FirmwareOptions } from './uno/bench.js';
export type { FirmwareReport } from './uno/report.js';
export { loadFirmware, type Uno } from './uno/uno.js';
