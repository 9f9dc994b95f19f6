import { once } from 'node:events';
import type { Command } from 'commander';
import { pageFolder, servePage } from '../../node/page-server.js';
import { wholeNumber, withJsonAndExamples } from '../flags/values.js';
import { type Io, report } from '../terminal/io.js';

interface Options {
  port: number;
  json?: boolean;
}

const DEFAULT_PORT = 7585;

async function serve(options: Options, io: Io): Promise<void> {
  const interruption = io.interruption();
  const { url, port, close } = await servePage(pageFolder(), options.port);
  report(io, options, { json: () => ({ url, port }), lines: () => [`The page is at ${url}`, 'Ctrl-C stops it.'] });
  if (!interruption.aborted) await once(interruption, 'abort');
  await close();
}

export function define(command: Command, io: Io): void {
  command.option('--port <number>', 'the port on 127.0.0.1; 0 picks a free one', wholeNumber('--port'), DEFAULT_PORT);
  withJsonAndExamples(command, 'scope', 'scope --port 0 --json').action((options: Options) => serve(options, io));
}
