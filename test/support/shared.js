// The reference material: schemas, real files and an independent checker. Tests that need it skip without it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const sharedPath = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
export const hasShared = existsSync(sharedPath('schemas'));
export const readShared = (path) => readFileSync(sharedPath(path));

/** The published schema of each protocol that we write. */
export const SCHEMA_PATHS = { ap242: 'schemas/ap242e2.exp', ap214: 'schemas/ap214e3.exp' };

export function tableOf(path) {
  if (!hasShared) return [];
  const [headers, ...rows] = readShared(path)
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(headers.map((header, at) => [header, row[at] ?? ''])));
}

/** What the independent checker finds in each file. */
export function p21check(files, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), 'stepsheet-'));
  try {
    const names = files.map((bytes, at) => (writeFileSync(join(folder, `${at}.stp`), bytes), `${at}.stp`));
    const { stdout } = spawnSync('python3', ['-B', sharedPath('tools/p21check.py'), ...flags, ...names], {
      cwd: folder,
      encoding: 'utf8',
    });
    return names.map((name) => {
      const lines = stdout
        .split('\n')
        .filter((line) => line.startsWith(`${name}: `))
        .map((line) => line.slice(name.length + 2));
      if (!/^\d+ findings$/.test(lines.pop() ?? '')) throw new Error(`p21check gave no verdict on ${name}`);
      return lines;
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
