import { writeFileSync } from 'node:fs';
import { template } from '../src/index';

for (const name of ['blank', 'example', 'requirements'])
  writeFileSync(new URL(`${name}.xlsx`, import.meta.url), await template({ [name]: true }));
