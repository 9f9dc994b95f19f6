import { expect, it } from 'vitest';
import { readValue, writeValue } from './values.js';

it.each([
  ['3.3', 'V', 3.3, '3.3 V'],
  ['4.7k', 'Ω', 4700, '4.7 kΩ'],
  ['47 nF', 'F', 47e-9, '47 nF'],
  ['−10.5C', '°C', -10.5, '-10.5 °C'],
  ['250mm', 'mm', 250, '250 mm'],
  ['12.5', '%', 12.5, '12.5 %'],
])('reads %s as it writes it', (typed, unit, value, written) => {
  expect(readValue('it', typed, unit)).toBe(value);
  expect(writeValue(value, unit)).toBe(written);
  expect(readValue('it', written, unit)).toBe(value);
});

it.each([
  ['', 'V'],
  ['3,3', 'V'],
  ['5 F', 'V'],
  ['1 m', 'mm'],
  ['', '%'],
])('refuses "%s" for a value in %s', (typed, unit) => {
  expect(() => readValue('Width', typed, unit)).toThrow('Width must be a number');
});
