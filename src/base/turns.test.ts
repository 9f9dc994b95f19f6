import { expect, test } from 'vitest';
import { Turns } from './turns.js';

test('jobs run one at a time and in order, past one that fails', async () => {
  const turns = new Turns();
  const log = [];
  const job = (name) => async () => {
    log.push(`${name} starts`);
    await new Promise(setImmediate);
    log.push(`${name} ends`);
    if (name === 'a') throw new Error('a failed');
    return name;
  };
  const [a, b] = await Promise.allSettled([turns.take(job('a')), turns.take(job('b'))]);
  expect([a.reason.message, b.value, turns.idle]).toEqual(['a failed', 'b', true]);
  expect(log).toEqual(['a starts', 'a ends', 'b starts', 'b ends']);
});

test('urgent jobs overtake a backlog, and cannot starve it', async () => {
  const turns = new Turns();
  let log = '';
  const ordinary = [1, 2, 3].map((name) => turns.take(() => (log += name)));
  const urgent = (name) =>
    turns.takeUrgent(() => {
      log += name;
      if (log.length < 7) urgent(name);
    });
  await Promise.all([urgent('a'), urgent('b'), ...ordinary]);
  expect(log.slice(0, 7)).toBe('1ab2ab3');
});
