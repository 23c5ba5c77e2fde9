import { writeFileSync } from 'node:fs';
import { buildTemplate } from './build';
import { blankBook, exampleBook } from './example';

writeFileSync(new URL('blank.xlsx', import.meta.url), await buildTemplate(blankBook()));
writeFileSync(new URL('example.xlsx', import.meta.url), await buildTemplate(exampleBook()));
