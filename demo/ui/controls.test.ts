import { expect, it } from 'vitest';
import { choosePanel } from './controls.js';

it.each(['ht1621-6digit', 'dm8ba10', 'sonoff-elite', 'lcd-featherwing'])('%s brings its own chip', (name) => {
  expect(choosePanel(name, null)).toMatchObject({ panel: name, chip: '' });
});

it('a panel that states its glass brings that too', () => {
  expect(choosePanel('dm8ba10', null)).toMatchObject({ glass: 'custom', thresholdVolts: 1.5 });
});
