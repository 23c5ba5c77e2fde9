// A parts list, or another workbook, joins a workbook.
import { cellValue } from '../diff/changes';
import { canBeOne, lacksDesignation, matchList } from '../match/list';
import { areAkin, bareName, isStockName, looksLikeDesignation, nameKey } from '../match/names';
import { Pairing, type Doubt } from '../match/pairing';
import { partsOf, type Part, type Use } from '../match/parts';
import type { Model, Product } from '../model/model';
import { isFiller } from '../model/reserved';
import { isOutdatedMeasure, materialKey } from '../model/stated';
import type { Finding } from '../problems/finding';
import {
  cellOf,
  copyFields,
  fieldsOf,
  toScalar,
  type FieldValues,
  type FieldValue,
  type Row,
  type RowOf,
} from '../sheets/book';
import { canonicalName, commonProperty, MATERIAL } from '../sheets/common-properties';
import { stampOf } from '../sheets/geometry-stamp';
import { specOf, type SheetId } from '../sheets/sheets';
import {
  convertValue,
  hasLimits,
  isEmptyValue,
  isSameValue,
  isSameMeasure,
  measureColumns,
  pickValue,
  valueText,
  type ValueWithLimits,
} from '../sheets/values';
import { WorkbookEditor } from '../sheets/writer/editor';
import { reportConflicts, type Conflict } from './conflicts';
import { keyOf, neutralRows, ownCells, productsIn } from './neutral';
import { conflict, countsDiffer, merged, newsOf, notListed } from './problems';
import { reportDoubts, settle, type Matches, type Merger } from './settle';

/** Rows of these sheets are merged with their products. The rest are merged by their keys. */
const OWN_SHEETS: readonly SheetId[] = ['products', 'versions', 'usages', 'title'];

const isEmpty = (value: FieldValue) => toScalar(value) === undefined;

/** Equal for the rows of two books that are about one thing, however they spell a property's name. */
function identityOf(row: Row): string {
  const { sheet } = row.layout;
  if (sheet !== 'properties') return sheet + keyOf(row);
  const named = { ...row, name: canonicalName(row as RowOf<'properties'>), representation: '' };
  return sheet + keyOf(named);
}

const measureIn = (row: RowOf<'properties'>) => ({ ...pickValue(row), description: row.description });

/** Their value as it would replace ours: in our unit, and with our limits where it has none. */
function inTermsOf(ours: ValueWithLimits, theirs: ValueWithLimits): ValueWithLimits {
  const isBareNumber = theirs.unit === '' && typeof theirs.value === 'number' && theirs.value === ours.value;
  const converted = isBareNumber ? { ...pickValue(theirs), unit: ours.unit } : convertValue(theirs, ours.unit);
  if (!converted) return pickValue(theirs);
  const keepsLimits = typeof converted.value === 'number' && !hasLimits(converted);
  return keepsLimits ? { ...converted, min: ours.min, max: ours.max } : converted;
}

/** Whether their value says what ours does, and at most adds a limit or a unit to it. */
function agrees(ours: ValueWithLimits, theirs: ValueWithLimits): boolean {
  const own = {
    value: ours.value,
    min: ours.min ?? theirs.min,
    max: ours.max ?? theirs.max,
    unit: ours.unit || theirs.unit,
  };
  const other = {
    value: theirs.value ?? ours.value,
    min: theirs.min ?? ours.min,
    max: theirs.max ?? ours.max,
    unit: theirs.unit,
  };
  const { value, min = -Infinity, max = Infinity } = own;
  const addsLimit = own.min !== ours.min || own.max !== ours.max;
  if (addsLimit && (min > max || (typeof value === 'number' && (value < min || value > max)))) return false;
  // A grade of figures may be a number in one file and a text in the other.
  return isSameValue(own, other) || valueText(own, 'ru') === valueText(other, 'ru');
}

export interface ListOptions {
  /** The workbook came from a model, whose names give way and whose structure is placed. */
  isImported: boolean;
  /** The workbook has no model, or the same as the other file, so what that notes of geometry holds for it too. */
  takesGeometry: boolean;
}

class ListMerge {
  readonly findings: Finding[] = [];
  readonly conflicts: Conflict[] = [];
  readonly editor: WorkbookEditor;
  /** The designation to be of each of their products that is taken. */
  private readonly taken = new Map<string, string>();
  private readonly names = new Map<string, string>();
  readonly added: Part[] = [];
  private readonly isImported: boolean;
  private readonly takesGeometry: boolean;

  constructor(
    private readonly model: Model,
    private readonly pairing: Pairing,
    doubts: Doubt[],
    { isImported, takesGeometry }: ListOptions,
  ) {
    this.isImported = isImported;
    this.takesGeometry = takesGeometry;
    const ids = new Set(pairing.ours.map(({ id }) => id));
    const doubtful = new Set(doubts.map(({ theirs }) => theirs));
    for (const theirs of pairing.theirs.filter((part) => !doubtful.has(part))) {
      const ours = pairing.partnerOf(theirs);
      const isFree = !ids.has(theirs.id);
      const givesWay =
        ours && isImported && isFree && (lacksDesignation(ours) || isStockName(ours.id)) && !this.isMadeUp(theirs);
      if (givesWay) this.names.set(ours.id, theirs.id);
      if (!ours) this.added.push(theirs);
      this.taken.set(
        theirs.id,
        ours && !givesWay ? ours.id : ours || isFree ? theirs.id : `${theirs.id} (из спецификации)`,
      );
    }
    this.editor = new WorkbookEditor(model);
    this.editor.rename(this.names);
  }

  /** The designation that one of our products is to have. */
  idOf({ row }: Product): string {
    return this.names.get(row.id) ?? row.id;
  }

  /** A list with no title block has only its file's name for its top product. */
  private isMadeUp(part: Part): boolean {
    return (
      part.uses.length === 0 && part.components.length > 0 && lacksDesignation(part) && !looksLikeDesignation(part.id)
    );
  }

  /** Fills the empty cells of a row, and those that give way. */
  private fill(row: Row, theirs: FieldValues, givesWay: (column: string) => boolean = () => false): void {
    const cells: FieldValues = {};
    for (const [column, value] of Object.entries(theirs)) {
      if (isEmpty(value) || toScalar(value) === toScalar(fieldsOf(row)[column])) continue;
      if (isEmpty(fieldsOf(row)[column]) || givesWay(column)) cells[column] = value;
      else this.conflicts.push({ row, column, theirs: { [column]: value } });
    }
    if (Object.keys(cells).length > 0) this.editor.set(row, cells);
  }

  private product(ours: Part, theirs: Part): void {
    const [{ row, versions }, other] = [ours.product, theirs.product.row];
    if (this.isMadeUp(theirs)) return;
    if (this.taken.get(theirs.id) !== theirs.id && !lacksDesignation(theirs))
      this.findings.push(conflict(cellOf(row, 'id'), { what: row.name, ours: ours.id, theirs: theirs.id }));
    const isCadName =
      this.isImported &&
      (lacksDesignation(ours) || isStockName(ours.name) || nameKey(bareName(ours.name)) === nameKey(other.name));
    const { kind, owner, description } = other;
    const categories = [...new Set([...row.categories, ...other.categories])];
    this.fill(
      row,
      { name: other.name, kind, owner, description, categories },
      (column) =>
        column === 'categories' ||
        (column === 'name' && isCadName) ||
        (column === 'kind' && this.isImported && row.kind === 'деталь') ||
        (column === 'description' && this.isImported && (isFiller(row.description) || row.description === row.name)),
    );
    const [sole, ...others] = theirs.product.versions;
    for (const version of sole && others.length === 0 && versions.length === 1 ? [sole] : theirs.product.versions) {
      const own =
        version === sole && others.length === 0 && versions.length === 1
          ? versions[0]
          : versions.find((each) => each.row.id === version.row.id);
      const { product, id, ...cells } = copyFields(version.row);
      if (own) this.fill(own.row, cells, (column) => column === 'description' && isFiller(own.row.description));
      else this.editor.add('versions', { ...cells, id, product: this.taken.get(product as string) });
    }
  }

  private noteGeometry(row: Row, theirs: Product): void {
    if (!this.takesGeometry || !theirs.row.notes) return;
    const { geometry, hasBodies } = theirs.row.notes;
    this.editor.setNotes(row, {
      geometry: geometry ?? row.notes?.geometry,
      hasBodies: hasBodies ?? row.notes?.hasBodies,
    });
  }

  products(): void {
    for (const theirs of this.pairing.theirs) {
      const ours = this.pairing.partnerOf(theirs);
      if (!ours) continue;
      this.product(ours, theirs);
      this.noteGeometry(ours.product.row, theirs.product);
    }
    for (const { id, product } of this.added) {
      this.noteGeometry(this.editor.add('products', { ...copyFields(product.row), id: this.taken.get(id) }), product);
      for (const { row } of product.versions)
        this.editor.add('versions', { ...copyFields(row), product: this.taken.get(id) });
    }
  }

  /** One of their uses against ours of the same two products. */
  private use(theirs: Use, ours: Use | undefined, positions: Set<string>): boolean {
    const [assembly, component] = [theirs.assembly, theirs.component].map(({ id }) => this.taken.get(id)) as [
      string,
      string,
    ];
    const [own, other] = [ours?.usages[0], theirs.usages[0]!];
    const partner = this.pairing.partnerOf(theirs.component);
    // A model has no place for one more of a part that it draws.
    if (!ours && !(partner && this.isImported)) return false;
    if (theirs.quantity !== ours?.quantity)
      this.findings.push(
        countsDiffer(own ? cellOf(own.row, 'quantity') : cellOf(partner!.product.row, 'id'), {
          assembly,
          component,
          ours: ours?.quantity ?? '0',
          theirs: theirs.quantity,
        }),
      );
    const position = theirs.usages
      .map(({ row }) => row.position)
      .filter(Boolean)
      .join(', ');
    if (!ours || !own || ours.usages.length > 1) return true;
    const isTaken = position !== own.row.position && positions.has(position);
    if (isTaken) this.conflicts.push({ row: own.row, column: 'position', theirs: { position } });
    const isLabel = (column: string) =>
      this.isImported &&
      (column === 'note' ? areAkin(own.row.note, ours.component.name) : own.row.position === own.row.code);
    this.fill(own.row, { position: isTaken ? '' : position, note: other.row.note }, isLabel);
    return true;
  }

  /** Returns their usages that we lack. */
  structure(): Row[] {
    return this.pairing.theirs
      .filter(({ id }) => this.taken.has(id))
      .flatMap((assembly) => {
        const own = this.pairing.partnerOf(assembly)?.components ?? [];
        const ours = new Map(own.map((use) => [this.pairing.partnerOf(use.component), use]));
        const positions = new Set(own.flatMap(({ usages }) => usages.flatMap(({ row }) => row.position || [])));
        return assembly.components
          .filter(({ component }) => this.taken.has(component.id))
          .flatMap((use) =>
            this.use(use, ours.get(use.component), positions) ? [] : use.usages.map(({ row }) => row),
          );
      });
  }

  /** `ours` is the row with its defaults spelt out. */
  private value(row: Row, ours: RowOf<'properties'>, theirs: RowOf<'properties'>): void {
    const isSameGrade =
      commonProperty(ours.name) === MATERIAL &&
      materialKey(valueText(ours, 'ru')) === materialKey(valueText(theirs, 'ru'));
    const offered = isEmptyValue(theirs) || isSameGrade ? undefined : inTermsOf(ours, theirs);
    if (offered && isEmptyValue(ours)) this.editor.set(row, offered);
    else if (offered && !agrees(ours, offered)) this.conflicts.push({ row, column: 'value', theirs: offered });
    else if (offered)
      this.editor.set(row, { min: ours.min ?? offered.min, max: ours.max ?? offered.max, unit: offered.unit });
    this.fill(row, { description: theirs.description });
  }

  /** Fills a row of any other sheet. A quantity is taken or offered only with its unit. */
  private otherRow(row: Row, ours: Row, theirs: Row): void {
    const { sheet } = row.layout;
    const measure = measureColumns(sheet);
    const differing = Object.entries(copyFields(theirs)).filter(
      ([column]) =>
        !specOf(sheet).key.includes(column) &&
        !measure.includes(column) &&
        cellValue(ours, column) !== cellValue(theirs, column),
    );
    this.fill(row, Object.fromEntries(differing));
    const { quantity, unit } = fieldsOf(theirs);
    if (measure.length === 0 || quantity === undefined || isSameMeasure(ours, theirs)) return;
    if (fieldsOf(ours).quantity === undefined) this.editor.set(row, { quantity, unit });
    else this.conflicts.push({ row, column: 'quantity', theirs: { quantity, unit } });
  }

  /** Documents, properties and the rare sheets, and the usages that `structure` left. */
  others(other: Model, usages: Row[]): void {
    const versions = new Map([
      ...this.added.map(({ id, product }) => [this.taken.get(id)!, product] as const),
      ...this.model.products.map((product) => [this.idOf(product), product] as const),
    ]);
    const versionOf = (id: string) => ({
      id: versions.get(id)?.versions.at(-1)?.row.id ?? '',
      isSole: versions.get(id)?.versions.length === 1,
    });
    const ours = new Map(
      [...neutralRows(this.model, this.names)].map(([row, neutral]) => [identityOf(neutral), [row, neutral] as const]),
    );
    const wanted = new Set([...usages, ...other.usages.filter(({ makeFrom }) => makeFrom).map(({ row }) => row)]);
    // A current measure of the same model replaces ours, and is no rival to it.
    const current = other.values.filter(
      (value) => this.takesGeometry && stampOf(value.row) && !isOutdatedMeasure(value),
    );
    const remeasured = new Set<Row>(current.map(({ row }) => row));
    const known = new Set(other.products.map(({ row }) => row.id));
    for (const [source, row] of neutralRows(other, this.taken)) {
      const { sheet } = row.layout;
      if (
        (OWN_SHEETS.includes(sheet) && !wanted.has(source)) ||
        productsIn(source).some((id) => known.has(id) && !this.taken.has(id))
      )
        continue;
      const [own, neutral] = ours.get(identityOf(row)) ?? [];
      if (!own || !neutral) this.editor.add(sheet, ownCells(row, versionOf));
      else if (remeasured.has(source)) this.editor.set(own, measureIn(row as RowOf<'properties'>));
      else if (sheet === 'properties') this.value(own, neutral as RowOf<'properties'>, row as RowOf<'properties'>);
      else this.otherRow(own, neutral, row);
    }
  }
}

export function mergeList(model: Model, other: Model, matches: Matches, options: ListOptions): Merger {
  const pairing = new Pairing(partsOf(model), partsOf(other), canBeOne);
  settle(pairing, matches);
  const doubts = matchList(pairing);
  const merge = new ListMerge(model, pairing, doubts, options);
  merge.products();
  merge.others(other, merge.structure());

  const candidates = new Set(doubts.flatMap((doubt) => doubt.candidates));
  const isCovered = ({ assembly }: Use) => (pairing.partnerOf(assembly)?.components.length ?? 0) > 0;
  const missing = pairing.open(pairing.ours).filter((part) => !candidates.has(part) && part.uses.some(isCovered));
  const { unsure, findings } = reportDoubts(doubts, ({ product }) => merge.idOf(product));
  const matched = pairing.ours.filter((part) => pairing.partnerOf(part)).length;
  const edits = merge.editor.finish();
  return {
    edits,
    unsure,
    findings: [
      merged({}, { matched, added: merge.added.length, unsure: unsure.length }),
      ...findings,
      ...newsOf({ listed: merge.added.map(({ id }) => id) }),
      ...missing.map((part) => notListed(cellOf(part.product.row, 'id'), part)),
      ...merge.findings,
      ...reportConflicts(merge.conflicts, merge.editor),
    ],
  };
}
