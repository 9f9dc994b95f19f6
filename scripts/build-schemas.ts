/** Writes a JSON Schema for each of our file formats, for editors to complete and check files with. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { chipFileSchema } from '../src/chip/file/schema.js';
import { loadCaseSchema } from '../src/core/load/parse.js';
import { fontSchema } from '../src/font/font-file.js';
import { panelSchema } from '../src/panel/file/schema.js';

const FOLDER = 'dist/schemas';
const SCHEMAS = { chip: chipFileSchema, font: fontSchema, load: loadCaseSchema, panel: panelSchema };

mkdirSync(FOLDER, { recursive: true });
for (const [name, schema] of Object.entries(SCHEMAS)) {
  const jsonSchema = z.toJSONSchema(schema, { io: 'input', target: 'draft-7', reused: 'ref' });
  writeFileSync(
    `${FOLDER}/${name}.json`,
    `${JSON.stringify({ title: `segwave ${name} file`, ...jsonSchema }, null, 2)}\n`,
  );
}
