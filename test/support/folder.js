import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder with these files in it, which lasts as long as the test. Its name has Cyrillic and a space. */
export function folderWith(files = {}) {
  const path = mkdtempSync(join(tmpdir(), 'stepsheet папка-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return {
    path,
    read: (name) => readFileSync(join(path, name)),
    list: () =>
      readdirSync(path, { recursive: true })
        .filter((name) => statSync(join(path, name)).isFile())
        .map((name) => name.replaceAll('\\', '/'))
        .sort(),
  };
}
