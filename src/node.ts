export { openGpio } from './node/gpio.js';
export type { GpioBusOptions, GpioOptions } from './node/gpio-options.js';
export { openI2c } from './node/i2c.js';
export { openSerial } from './node/serial.js';
