// A parts list, or another workbook, joins a workbook.
import { cellIn } from '../diff/changes';
import { canBeOne, lacksDesignation, matchList } from '../match/list';
import { areAkin, bareName, isStockName, looksLikeDesignation, nameKey } from '../match/names';
import { Pairing, type Doubt } from '../match/pairing';
import { partsOf, type Part, type Use } from '../match/parts';
import type { Model } from '../model/model';
import { isFiller } from '../model/reserved';
import type { Finding } from '../problems/finding';
import { cellOf, fieldsOf, toScalar, type FieldValue, type Row, type RowOf } from '../sheets/book';
import { propertyKey } from '../sheets/layout';
import { specOf, type SheetId } from '../sheets/sheets';
import { convert, parseUnit } from '../units/unit';
import { Amendment, cellsOf, type Cells, type Workbook } from './amendment';
import { keyOf, neutralRows, ownCells, productsIn } from './neutral';
import { conflict, countsDiffer, merged, newsOf, notListed } from './problems';
import { conflictAt, reportDoubts, settle, type Matches, type Merger } from './settle';

/** Rows of these sheets are merged with their products. The rest are merged by their keys. */
const OWN_SHEETS: readonly SheetId[] = ['products', 'versions', 'usages', 'title'];

const isEmpty = (value: FieldValue) => toScalar(value) === undefined;

class ListMerge {
  readonly findings: Finding[] = [];
  readonly amendment: Amendment;
  /** The designation to be of each of their products that is taken. */
  private readonly taken = new Map<string, string>();
  private readonly names = new Map<string, string>();
  readonly added: Part[] = [];

  /** `isImported`: the workbook came from a model, whose names give way and whose structure is placed. */
  constructor(
    private readonly book: Workbook,
    private readonly pairing: Pairing,
    doubts: Doubt[],
    private readonly isImported: boolean,
  ) {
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
    this.amendment = new Amendment(book.model, book.layouts, this.names);
    this.amendment.rename();
  }

  /** A list with no title block has only its file's name for its top product. */
  private isMadeUp(part: Part): boolean {
    return (
      part.uses.length === 0 && part.components.length > 0 && lacksDesignation(part) && !looksLikeDesignation(part.id)
    );
  }

  /** Fills the empty cells of a row, and those that give way. */
  private fill(row: Row, theirs: Cells, givesWay: (column: string) => boolean = () => false): void {
    const cells: Cells = {};
    for (const [column, value] of Object.entries(theirs)) {
      if (isEmpty(value) || toScalar(value) === toScalar(fieldsOf(row)[column])) continue;
      if (isEmpty(fieldsOf(row)[column]) || givesWay(column)) cells[column] = value;
      else this.findings.push(conflictAt(row, column, value));
    }
    if (Object.keys(cells).length > 0) this.amendment.set(row, cells);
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
      const { product, id, ...cells } = cellsOf(version.row);
      if (own) this.fill(own.row, cells, (column) => column === 'description' && isFiller(own.row.description));
      else this.amendment.add('versions', { ...cells, id, product: this.taken.get(product as string) });
    }
  }

  products(): void {
    for (const theirs of this.pairing.theirs) {
      const ours = this.pairing.partnerOf(theirs);
      if (ours) this.product(ours, theirs);
    }
    for (const { id, product } of this.added) {
      this.amendment.add('products', { ...cellsOf(product.row), id: this.taken.get(id) });
      for (const { row } of product.versions)
        this.amendment.add('versions', { ...cellsOf(row), product: this.taken.get(id) });
    }
  }

  /** One of their uses against ours of the same two products. */
  private use(theirs: Use, ours: Use | undefined, positions: Set<string>): boolean {
    const [assembly, component] = [theirs.assembly, theirs.component].map(({ id }) => this.taken.get(id)) as [
      string,
      string,
    ];
    const [own, other] = [ours?.usages[0], theirs.usages[0]!];
    const listed = own ? (convert(theirs.quantity, other.unit, own.unit) ?? theirs.quantity) : theirs.quantity;
    const partner = this.pairing.partnerOf(theirs.component);
    // A model has no place for one more of a part that it draws.
    if (!ours && !(partner && this.isImported)) return false;
    if (listed !== ours?.quantity)
      this.findings.push(
        countsDiffer(own ? cellOf(own.row, 'quantity') : cellOf(partner!.product.row, 'id'), {
          assembly,
          component,
          ours: ours?.quantity ?? 0,
          theirs: listed,
        }),
      );
    const position = theirs.usages
      .map(({ row }) => row.position)
      .filter(Boolean)
      .join(', ');
    if (!ours || !own || ours.usages.length > 1) return true;
    const isTaken = position !== own.row.position && positions.has(position);
    if (isTaken) this.findings.push(conflictAt(own.row, 'position', position));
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

  private value(row: RowOf<'properties'>, ours: RowOf<'properties'>, theirs: RowOf<'properties'>): void {
    const { value, min, max, unit, description } = theirs;
    const same =
      typeof value === 'number' && unit && ours.unit ? convert(value, parseUnit(unit), parseUnit(ours.unit)) : value;
    if (ours.value === undefined && (ours.min ?? ours.max) === undefined)
      this.fill(row, { value, min, max, unit, description }, (column) => column === 'unit');
    else if (value !== undefined && String(same) !== String(ours.value))
      this.findings.push(conflictAt(row, 'value', same ?? value, same === undefined ? { unit } : {}));
    else this.fill(row, { description, ...(unit === ours.unit && { min, max }) });
  }

  /** Documents, properties and the rare sheets, and the usages that `structure` left. */
  others(other: Model, usages: Row[]): void {
    const versions = new Map([
      ...this.added.map(({ id, product }) => [this.taken.get(id)!, product] as const),
      ...this.book.model.products.map((product) => [this.amendment.idOf(product), product] as const),
    ]);
    const versionOf = (id: string) => ({
      id: versions.get(id)?.versions.at(-1)?.row.id ?? '',
      isSole: versions.get(id)?.versions.length === 1,
    });
    const identityOf = (row: Row) =>
      row.layout.sheet +
      keyOf(
        row.layout.sheet === 'properties' ? ({ ...row, name: propertyKey(fieldsOf(row).name as string) } as Row) : row,
      );
    const ours = new Map(
      [...neutralRows(this.book.model, this.names)].map(([row, neutral]) => [
        identityOf(neutral),
        [row, neutral] as const,
      ]),
    );
    const wanted = new Set([...usages, ...other.usages.filter(({ makeFrom }) => makeFrom).map(({ row }) => row)]);
    const known = new Set(other.products.map(({ row }) => row.id));
    for (const [source, row] of neutralRows(other, this.taken)) {
      const { sheet } = row.layout;
      if (
        (OWN_SHEETS.includes(sheet) && !wanted.has(source)) ||
        productsIn(source).some((id) => known.has(id) && !this.taken.has(id))
      )
        continue;
      const [own, neutral] = ours.get(identityOf(row)) ?? [];
      const cells = Object.entries(cellsOf(row)).filter(
        ([column]) => !specOf(sheet).key.includes(column) && cellIn(neutral, column) !== cellIn(row, column),
      );
      if (!own) this.amendment.add(sheet, ownCells(row, versionOf));
      else if (sheet === 'properties') this.value(...([own, neutral, row] as Parameters<ListMerge['value']>));
      else this.fill(own, Object.fromEntries(cells));
    }
  }
}

export function mergeList(book: Workbook, other: Model, matches: Matches, isImported: boolean): Merger {
  const pairing = new Pairing(partsOf(book.model), partsOf(other), canBeOne);
  settle(pairing, matches);
  const doubts = matchList(pairing);
  const merge = new ListMerge(book, pairing, doubts, isImported);
  merge.products();
  merge.others(other, merge.structure());

  const candidates = new Set(doubts.flatMap((doubt) => doubt.candidates));
  const isCovered = ({ assembly }: Use) => (pairing.partnerOf(assembly)?.components.length ?? 0) > 0;
  const missing = pairing.open(pairing.ours).filter((part) => !candidates.has(part) && part.uses.some(isCovered));
  const { unsure, findings } = reportDoubts(doubts, ({ product }) => merge.amendment.idOf(product));
  const matched = pairing.ours.filter((part) => pairing.partnerOf(part)).length;
  return {
    edits: merge.amendment.finish(),
    unsure,
    findings: [
      merged({}, { matched, added: merge.added.length, unsure: unsure.length }),
      ...findings,
      ...newsOf({ listed: merge.added.map(({ id }) => id) }),
      ...missing.map((part) => notListed(cellOf(part.product.row, 'id'), part)),
      ...merge.findings,
    ],
  };
}
