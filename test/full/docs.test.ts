import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { buildForUno } from '../support/arduino.js';
import { scratchFile } from '../support/cli.js';
import { blocksOf, PAGES } from '../support/markdown.js';
import { runProgram } from '../support/outside.js';

/** An empty project in which `segwave` is this checkout's build. */
function project() {
  const folder = dirname(scratchFile('package.json', '{ "type": "module" }'));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/segwave'));
  symlinkSync(resolve('examples'), join(folder, 'examples'));
  return folder;
}

/** What the comment after a `console.log` promises: all of it, or the part before a colon and a remark. */
function promisedOutput(code) {
  return Array.from(code.matchAll(/^console\.log\(.*\); \/\/ ([^\n]+)$/gm), ([, promise]) =>
    promise.replace(/: [a-zA-Z][^'{}[\]]*$/, ''),
  );
}

/** The tutorial's steps that are not segwave's: editing the sketch, and compiling it, here with Debian's Arduino core. */
function followByHand(cwd, code) {
  const sketch = join(cwd, 'thermometer/thermometer.ino');
  if (code.startsWith('void loop()'))
    writeFileSync(sketch, readFileSync(sketch, 'utf8').replace('void loop() {\n}\n', code));
  if (code.startsWith('arduino-cli compile'))
    cpSync(buildForUno(dirname(sketch)).hex, join(cwd, 'compiled/thermometer.ino.hex'));
}

function textsIn(cwd, capture) {
  const args = [resolve('dist/cli.js'), 'decode', capture, '--panel', 'examples/thermometer.csv', '--json'];
  return JSON.parse(runProgram('node', args, { cwd })).states.map(({ text }) => /[\d.]+/.exec(text)?.[0] ?? '');
}

const pagesWithExamples = PAGES.filter((page) =>
  blocksOf(page).some(
    ({ language, code }) => language === 'js' || (language === 'sh' && /^(npx )?segwave /m.test(code)),
  ),
);

test.each(pagesWithExamples)('the examples of %s run as written', (page) => {
  const cwd = project();
  for (const { language, title, code } of blocksOf(page)) {
    if (title) writeFileSync(join(cwd, title), code);
    if (page === 'docs/tutorial.md') followByHand(cwd, code);
    if (language === 'js' && !title) {
      writeFileSync(join(cwd, 'example.js'), code);
      const printed = runProgram('node', ['example.js'], {
        cwd,
        timeout: 60_000,
        env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' },
      });
      for (const promise of promisedOutput(code)) expect(printed.replace(/\s+/g, ' ')).toContain(promise);
    }
    const commands = language === 'sh' ? (code.replaceAll('\\\n', '').match(/^(npx )?segwave .*/gm) ?? []) : [];
    for (const command of commands) {
      const script = `segwave() { node node_modules/segwave/dist/cli.js "$@"; }; set -o pipefail; ${command.replace(/^npx /, '')}`;
      runProgram('bash', ['-c', script], { cwd, timeout: 60_000 });
    }
  }
  if (page !== 'docs/tutorial.md') return;
  expect(blocksOf(page)[0].code).toBe(readFileSync('examples/thermometer.csv', 'utf8'));
  for (const capture of ['thermometer.vcd', 'examples/thermometer.vcd'])
    expect(textsIn(cwd, capture)).toEqual(['21.5', '21.6', '21.7', '21.8']);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = Array.from(readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g));
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(target)) return true;
    const headings = anchor ? readFileSync(target, 'utf8').match(/^#+ .*/gm) : [];
    return (
      anchor &&
      !headings.some(
        (heading) =>
          heading
            .replace(/^#+ /, '')
            .toLowerCase()
            .replace(/[^\p{L}\p{N}_ -]/gu, '')
            .replaceAll(' ', '-') === anchor,
      )
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
