import type { Instances } from '../part21/instances';
import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { rowsOf, type Book } from '../sheets/book';
import { NO_GEOMETRY, stampOf } from '../sheets/geometry-stamp';
import { SHEET_IDS } from '../sheets/sheets';
import { FINGERPRINT } from '../sheets/vocabulary';
import { fitToCells } from '../sheets/write-book';
import { fingerprintOf, formatFingerprint, type SourceOptions } from './fingerprint';
import { hasCadTree } from './forms/cad-tree';
import { takeContexts } from './forms/contexts';
import { Graph } from './graph';
import { readHeader } from './header';
import { OwnGeometry } from './own-geometry';
import { leftOut, noProductInFile, shortNames } from './problems';
import { Reader, type ReadOptions } from './reader';
import { ALL_TOPICS } from './topics';

/** `#` needs only to tell rows apart, and a row may stand for thousands of occurrences. */
const MAX_NAMED = 20;

/** Reads every topic, and the header. */
export function readRows(file: Instances, options: ReadOptions = {}): Reader {
  const reader = new Reader(new Graph(file), options);
  takeContexts(reader.graph);
  for (const { read } of ALL_TOPICS) read?.(reader);
  readHeader(reader, file);
  for (const sheet of SHEET_IDS) {
    for (const row of rowsOf(reader.book, sheet))
      if (row.instances?.length) row.origin = `#${row.instances.slice(0, MAX_NAMED).join(' #')}`;
  }
  return reader;
}

/** Notes on the products' rows what the totals and the check need to know of their geometry. */
function noteGeometry(reader: Reader, file: StepFile): void {
  const { properties, products } = reader.book;
  const geometry = new OwnGeometry(reader, file);
  const withBodies = geometry.assembliesWithBodies();
  const stamps = new Map(properties.filter(stampOf).map((row) => [row.product, stampOf(row)]));
  const fingerprints = stamps.size > 0 ? geometry.fingerprints() : new Map<string, string>();
  // A file with no geometry contradicts no stamp.
  const present = fingerprints.size > 0 ? fingerprints : stamps;
  for (const row of products) {
    if (stamps.has(row.id)) row.notes = { geometry: present.get(row.id) ?? NO_GEOMETRY };
    if (withBodies.has(row.id)) row.notes = { ...row.notes, hasBodies: true };
  }
}

/** The workbook of a file, and all that there is to say of the reading. */
export function readStep(
  file: StepFile,
  source: SourceOptions & Pick<ReadOptions, 'format' | 'isTraced'> = {},
): { book: Book; findings: Finding[]; reader: Reader } {
  const reader = readRows(file, {
    isQuiet: source.layout === 'flat',
    format: source.format,
    isTraced: source.isTraced,
  });
  const { book, graph } = reader;
  const fingerprint = fingerprintOf(file, source);
  fingerprint.hasGeometry &&= !reader.once(hasCadTree);
  reader.add('title', { parameter: FINGERPRINT, value: formatFingerprint(fingerprint) }, []);
  const findings = [...file.findings(), ...reader.findings(), ...fitToCells(book)];
  const absent = new Map([...graph.leftOut(file.index), ...reader.lost]);
  if (file.index.entityNames.some((name) => /^(PRDCT|PRDDFN|PRDFFR|NAUO)$/.test(name))) findings.push(shortNames({}));
  else if (book.products.length === 0) findings.push(noProductInFile({}));
  else if (absent.size > 0) findings.push(leftOut({}, absent));
  noteGeometry(reader, file);
  return { book, findings, reader };
}
