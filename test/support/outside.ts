import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file of the reference material that lies beside the checkout. The test fails without it. */
export function sharedFile(name) {
  const path = fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
  if (!existsSync(path)) throw new Error(`../shared/${name} is missing; see "Reference data" in CONTRIBUTING.md`);
  return path;
}

/** Runs another program and returns what it printed. The test fails if the program is missing or fails. */
export function runProgram(program, args, options = {}) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    ...options,
  });
  if (error) throw new Error(`cannot run ${program} (.ci/run installs it): ${error.message}`);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${status}\n${stdout}\n${stderr}`);
  return stdout;
}
