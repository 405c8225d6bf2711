import { writeFileSync } from 'node:fs';
import { workspaceJsonSchema } from '../src/workspace/schema.ts';

writeFileSync('public/workspace.schema.json', `${JSON.stringify(workspaceJsonSchema(), null, 2)}\n`);
