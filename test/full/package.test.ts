import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { blocksOf } from '../support/markdown.js';
import { runProgram } from '../support/outside.js';
import { npm, outsideFolder, plainEnvironment, projectWith, snapshotRepository } from '../support/package.js';

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const { folder, remove } = outsideFolder();
const projects = {};
let tarball = '';
let startOutput = '';

const runIn = (cwd, program, ...args) => runProgram(program, args, { cwd, env: plainEnvironment });

beforeAll(() => {
  const repository = snapshotRepository(join(folder, 'repository'));
  projects.git = projectWith(join(folder, 'git'), `git+file://${repository}`);
  npm(repository, 'install');
  startOutput = runIn(repository, 'npm', 'start');
  npm(repository, 'pack', '--pack-destination', folder);
  tarball = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
  projects.tarball = projectWith(
    join(folder, 'tarball'),
    tarball,
    `vite@${devDependencies.vite}`,
    `typescript@${devDependencies.typescript}`,
  );
  projects.lean = projectWith(join(folder, 'lean'), tarball, '--omit=optional');
});

afterAll(remove);

test('npm install and npm start, in a fresh clone, show glass, bytes and contrast', () => {
  expect(startOutput).toMatch(/━.*LC75857.*42 {2}(\w\w ){8}.*lit 2\.89 V/s);
});

test('the package holds only what users need, and publint has nothing to say', () => {
  const files = runProgram('tar', ['-tzf', tarball]).trim().split('\n');
  expect(
    files.filter(
      (file) =>
        !/^package\/(dist\/|examples\/|firmware\/|(package\.json|README\.md|LICENSE)$)/.test(file) ||
        /\.test\.|\.map$/.test(file),
    ),
  ).toEqual([]);
  expect(runProgram('npx', ['publint', 'run', '--strict', tarball])).toContain('All good');
});

describe.each(['git', 'tarball', 'lean'])('installed as %s', (name) => {
  test('npx segwave show HELLO works', () => {
    expect(JSON.parse(runIn(projects[name], 'npx', 'segwave', 'show', 'HELLO', '--json')).cells[2]).toEqual([
      'd',
      'e',
      'f',
    ]);
  });

  test("the README's library example runs", () => {
    const { code } = blocksOf('README.md').find(({ language }) => language === 'js');
    writeFileSync(join(projects[name], 'example.js'), code);
    expect(runIn(projects[name], 'node', 'example.js')).toContain("address: '42'");
  });

  test('segwave scope serves the page and its script, and ends on Ctrl-C', async () => {
    const server = spawn(join(projects[name], 'node_modules/.bin/segwave'), ['scope', '--port', '0'], {
      env: plainEnvironment,
    });
    try {
      const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')));
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
      expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript');
    } finally {
      server.kill('SIGINT');
    }
    expect((await once(server, 'exit'))[0]).toBe(0);
  });
});

test.each([
  ['drive HI --via serial:no-such-port', /npm install serialport/],
  ['show HI -o glass.png', /PNG.*\.svg/],
])('without optional packages, %s says what to do', (args, advice) => {
  expect(existsSync(join(projects.lean, 'node_modules/serialport'))).toBe(false);
  expect(() => runIn(projects.lean, 'npx', 'segwave', ...args.split(' '))).toThrow(
    new RegExp(`exited with 2\n+error: .*${advice.source}`),
  );
});

/** The names of all that a module imports, and of all that those import, when it is run with `args`. */
function importsOf(module, ...args) {
  const cwd = projects.tarball;
  writeFileSync(
    join(cwd, 'spy.js'),
    "import { appendFileSync } from 'node:fs';\nexport const resolve = (name, context, next) => (appendFileSync('imports', name + '\\n'), next(name, context));",
  );
  writeFileSync(
    join(cwd, 'import.js'),
    `import { register } from 'node:module';\nregister('./spy.js', import.meta.url);\nawait import('${module}');`,
  );
  writeFileSync(join(cwd, 'imports'), '');
  runIn(cwd, 'node', 'import.js', ...args);
  return [...new Set(readFileSync(join(cwd, 'imports'), 'utf8').trim().split('\n'))];
}

test('importing segwave loads neither PixiJS, nor opentype.js, nor a Node built-in', () => {
  const packages = importsOf('segwave').filter((name) => !name.startsWith('.'));
  expect(packages.sort()).toEqual(['jsonc-parser', 'papaparse', 'segwave', 'zod']);
});

// What keeps its start short. The time itself is measured by the benchmark's `start` suite.
test('show loads no package, and only a few files', () => {
  const imports = importsOf('./node_modules/segwave/dist/cli.js', 'show', 'HELLO');
  expect(imports.filter((name) => !/^(\.|node:)/.test(name))).toEqual([]);
  expect(new Set(imports.filter((name) => name.startsWith('.')).map((name) => basename(name))).size).toBeLessThan(6);
});

test('a fresh Vite project imports every browser entry point, with types and no configuration', () => {
  const cwd = projects.tarball;
  writeFileSync(join(cwd, 'index.html'), '<div id="glass"></div><script type="module" src="./main.ts"></script>');
  writeFileSync(
    join(cwd, 'main.ts'),
    `import { Display } from 'segwave';
     import { importFont } from 'segwave/opentype';
     import { GlassView } from 'segwave/scope';
     const display = new Display({ panel: 'seg14x8' });
     void GlassView.create(document.body, display).then(() => display.show(importFont.name));
     // @ts-expect-error The types are real ones, not any.
     display.configure({ sleep: 'yes' }).catch(() => {});`,
  );
  writeFileSync(join(cwd, 'tool.ts'), "export * from 'segwave/node';");
  runIn(
    cwd,
    'npx',
    'tsc',
    ...'--noEmit --strict --skipLibCheck --target es2022 --module esnext --moduleResolution bundler main.ts'.split(' '),
  );
  runIn(cwd, 'npx', 'tsc', ...'--noEmit --strict --target es2022 --module nodenext tool.ts'.split(' '));
  runIn(cwd, 'npx', 'vite', 'build');
  expect(readFileSync(join(cwd, 'dist/index.html'), 'utf8')).toMatch(/assets\/index-.*\.js/);
});
