// The reference material: schemas, real files and an independent checker. Tests that need it skip without it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const sharedPath = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
/** The schemas are public, and a contributor may have them without the rest. */
export const hasSchemas = existsSync(sharedPath('schemas'));
export const hasShared = hasSchemas && existsSync(sharedPath('corpus'));
export const readShared = (path) => readFileSync(sharedPath(path));

/** The published schema of each protocol that we write. */
export const SCHEMA_PATHS = { ap242: 'schemas/ap242e2.exp', ap214: 'schemas/ap214e3.exp' };

/** Without the material a table has one stand-in row, so that `test.each` has a test to show as skipped. */
export function tableOf(path) {
  if (!hasShared) return [{ file: `../shared/${path}` }];
  const [headers, ...rows] = readShared(path)
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(headers.map((header, at) => [header, row[at] ?? ''])));
}

/** Runs a tool on files named `0.stp`, `1.stp` and so on, and returns what it prints. */
function runTool(tool, files, flags = [], python = 'python3') {
  const folder = mkdtempSync(join(tmpdir(), 'stepsheet-'));
  try {
    const names = files.map((_, at) => `${at}.stp`);
    for (const [at, bytes] of files.entries()) writeFileSync(join(folder, names[at]), bytes);
    return spawnSync(python, ['-B', sharedPath(`tools/${tool}`), ...flags, ...names], {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    }).stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What the independent checker finds in each file. */
export function p21check(files, ...flags) {
  const printed = runTool('p21check.py', files, flags).split('\n');
  return files.map((_, at) => {
    const lead = `${at}.stp: `;
    const lines = printed.filter((line) => line.startsWith(lead)).map((line) => line.slice(lead.length));
    if (!/^\d+ findings$/.test(lines.pop() ?? '')) throw new Error(`p21check gave no verdict on file ${at}`);
    return lines;
  });
}

const SCHEMAS = [
  [/'AP242_MAN/, 'ap242e2'],
  [/'CONFIG_CONTROL_DESIGN/, 'ap203'],
  [/'AUTOMOTIVE_DESIGN/, 'ap214e3'],
];
const schemas = new Map();

/** The published schema that a file's header names, as the same bytes each time. */
export function schemaOf(bytes) {
  const head = Buffer.from(bytes.subarray(0, 3000)).toString('latin1');
  const name = SCHEMAS.find(([pattern]) => pattern.test(head))?.[1];
  if (name && !schemas.has(name)) schemas.set(name, readShared(`schemas/${name}.exp`));
  return schemas.get(name);
}

/** What Open CASCADE reads in a file: each part's and assembly's name, components, volume, material and density. */
export const receiver = (bytes) => JSON.parse(runTool('receiver.py', [bytes]));

/** A Python that has pythonocc-core. `.ci/run` installs one. */
const { OCC_PYTHON } = process.env;
export const hasRecentReceiver = hasShared && OCC_PYTHON !== undefined;

/** What Open CASCADE 7.9 reads in a file: the same, and each part's attributes as `name value`. */
export const recentReceiver = (bytes) => JSON.parse(runTool('recent_receiver.py', [bytes], [], OCC_PYTHON));
