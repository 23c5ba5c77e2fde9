import { readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { sheetIdOf } from '../sheets/read-book';

export const WORKBOOK_FILES = /\.(xlsx|xlsm|xlsb|xls|ods)$/i;
export const STEP_FILES = /\.((stp|step|p21)(\.gz|\.zip)?|stpz)$/i;
export const CSV_FILES = /\.(csv|tsv)$/i;

export const TEXT_TABLE_FILES = /\.(docx|odt)$/i;

export const stemOf = (path: string): string =>
  path.replace(STEP_FILES.test(path) ? STEP_FILES : /\.[a-z]\w{1,4}$/i, '');

export interface Input {
  path: string;
  /** Its place under an output folder. */
  relative: string;
  /** A folder or a pattern that gave no file. */
  isEmpty?: boolean;
}

/** Which files a command takes from a folder, and whether a folder of CSV sheets is one of them. */
export interface Accepts {
  files: RegExp[];
  csvFolders: boolean;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const exists = (path: string): boolean => {
  try {
    return Boolean(statSync(path));
  } catch {
    return false;
  }
};

/** Lock files of Excel and LibreOffice, and hidden files. */
const isSkipped = (name: string) => /^(~\$|\.)/.test(name);

export const csvFilesIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => CSV_FILES.test(name) && !isSkipped(name))
    .sort();

const isCsvWorkbook = (folder: string) => csvFilesIn(folder).some((name) => sheetIdOf(name.replace(CSV_FILES, '')));

function walk(folder: string, accepts: Accepts): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(
      ({ name }) => !isSkipped(name) && name !== 'node_modules',
    );
    const found = entries
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return walk(path, accepts);
        return accepts.files.some((pattern) => pattern.test(entry.name)) ? path : [];
      });
    return accepts.csvFolders && isCsvWorkbook(folder) ? [folder, ...found] : found;
  } catch {
    // Reading it as an input will say why it cannot be read.
    return [folder];
  }
}

async function expandOne(given: string, accepts: Accepts): Promise<{ root: string; paths: string[] } | undefined> {
  if (isFolder(given))
    return accepts.csvFolders && walk(given, accepts).join() === given
      ? undefined
      : { root: given, paths: walk(given, accepts) };
  if (exists(given) || !/[*?[{]/.test(given)) return undefined;
  const pattern = given.split(sep).join('/');
  const root = /^[^*?[{]*\//.exec(pattern)?.[0] ?? '';
  const { glob } = await import('tinyglobby');
  const matches = await glob(pattern.slice(root.length), { cwd: resolve(root), expandDirectories: false });
  return {
    root,
    paths: matches
      .filter((path) => !isSkipped(basename(path)))
      .sort()
      .map((path) => join(root, path)),
  };
}

/** Files, folders and patterns as a list of inputs, each once. Windows shells expand no patterns. */
export async function expandInputs(
  given: readonly string[],
  accepts: Accepts,
): Promise<{ inputs: Input[]; isBatch: boolean }> {
  const inputs = new Map<string, Input>();
  let isBatch = given.length > 1;
  const add = (input: Input) => inputs.has(resolve(input.path)) || inputs.set(resolve(input.path), input);
  for (const each of given) {
    const expanded = await expandOne(each, accepts);
    isBatch ||= expanded !== undefined;
    // A POSIX shell expands `*.xlsx` itself, lock files and all.
    if (!expanded && !(given.length > 1 && basename(each).startsWith('~$')))
      add({ path: each, relative: basename(resolve(each)) });
    if (expanded?.paths.length === 0) add({ path: each, relative: '', isEmpty: true });
    for (const path of expanded?.paths ?? [])
      add({ path, relative: relative(expanded?.root ?? '', path) || basename(resolve(path)) });
  }
  return { inputs: [...inputs.values()], isBatch };
}
