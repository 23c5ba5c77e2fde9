import type { StepFile } from '../part21/step-file';
import type { Finding } from '../problems/finding';
import { rowsOf, type Book, type Row } from '../sheets/book';
import { SHEET_IDS } from '../sheets/sheets';
import { FINGERPRINT } from '../sheets/vocabulary';
import { fitToCells } from '../sheets/write-book';
import { fingerprintOf, formatFingerprint } from './fingerprint';
import { Graph } from './graph';
import { readHeader } from './header';
import { leftOut, noProductInFile } from './problems';
import { Reader } from './reader';
import { readCategories } from './topics/categories';
import { holdContexts } from './topics/contexts';
import { readProducts } from './topics/products';
import { readDocuments } from './topics/read-documents';
import { propertyOwners, PropertyReader, type ValueSource } from './topics/read-properties';
import { readRelations } from './topics/relations';
import { ElementReader, readObjects } from './topics/shapes';
import { readTypes } from './topics/types';
import { UnitReader } from './topics/units';
import { readUsages } from './topics/usages';
import { readDefinitions, readVersions } from './topics/versions';

export interface StepReading {
  book: Book;
  findings: Finding[];
  /** Which instance each row and facet came from. Whole only if the file was read to be edited. */
  trace: { reader: Reader; values: Map<Row, ValueSource> };
}

/** A tie needs only to tell rows apart, and a row may stand for thousands of occurrences. */
const MOST_TIED = 20;

export function readStep(file: StepFile, options: { encoding?: string; traced?: boolean } = {}): StepReading {
  const graph = new Graph(file);
  const reader = new Reader(graph, options.traced ?? false);
  const { book } = reader;
  const units = new UnitReader(graph);
  const elements = new ElementReader(reader);
  const properties = new PropertyReader(reader, units, elements);
  let owners: Set<number> | undefined;

  holdContexts(graph);
  readProducts(reader);
  const documentKinds = readCategories(reader);
  readVersions(reader);
  readUsages(reader, units, readDefinitions(reader), (id) => (owners ??= propertyOwners(reader)).has(id));
  readObjects(reader);
  elements.readAll();
  readTypes(reader);
  readDocuments(reader, elements, documentKinds);
  readRelations(reader);
  properties.readAll();
  readHeader(reader, file);
  reader.add('title', { parameter: FINGERPRINT, value: formatFingerprint(fingerprintOf(file, options.encoding)) }, []);

  for (const sheet of SHEET_IDS) {
    for (const row of rowsOf(book, sheet))
      if (row.instances?.length) row.tie = `#${row.instances.slice(0, MOST_TIED).join(' #')}`;
  }
  const findings = [...file.findings(), ...reader.findings(), ...fitToCells(book)];
  const absent = new Map([...graph.leftOut(), ...reader.lost]);
  if (book.products.length === 0) findings.push(noProductInFile({}));
  else if (absent.size > 0) findings.push(leftOut({}, absent));
  return { book, findings, trace: { reader, values: properties.sources } };
}
