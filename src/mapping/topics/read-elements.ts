// Reads «Элементы формы». A named shape aspect becomes a row. A nameless one only marks geometry, and becomes a row
// only when a property, a document or another element refers to it.
import { isReservedElement } from '../../model/reserved';
import { truthOf } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import { asElementOwner, ownerCells, type OwnerCells } from '../forms/owners';
import { NO_ID, type EntityView } from '../graph';
import type { Reader } from '../reader';
import { UniqueNames } from '../unique-names';

// The names of the two relationships and the property that stand in for AP242's subtypes of `shape_aspect` in the
// protocols that lack them.
export const CONSTITUENT_OF = 'constituent';
export const OCCURRENCE_OF = 'shape aspect occurrence';
export const DEFINED_BY_OBJECT = 'shape aspect definition';

/** The cells that name an element's shape. */
const SHAPE_COLUMNS = ['product', 'version', 'context', 'position', 'ofObject'] as const;

/** The topics that refer to elements share one reader of them. */
export const elementReaderOf = (reader: Reader): ElementReader => reader.once(makeElementReader);

const makeElementReader = (reader: Reader) => new ElementReader(reader);

class ElementReader {
  private readonly names = new UniqueNames();
  private readonly shapeIdsByConstituent = new Map<number, number>();

  constructor(private readonly reader: Reader) {}

  readAll(): void {
    const { reader } = this;
    const { graph } = reader;
    // The named aspects get their rows first, since following a reference may add a row for a nameless one.
    const named = new Map<EntityView, RowOf<'elements'>>();
    for (const aspect of graph.all('SHAPE_ASPECT')) {
      if (reader.unlessFiller(aspect.trimmedText('name')) === '') continue;
      const row = this.ensureRow(aspect.id);
      if (row) named.set(aspect, row);
    }
    for (const [aspect, row] of named) this.readSubtypes(aspect, row);
    for (const relationship of graph.all('SHAPE_ASPECT_RELATIONSHIP')) this.readRelationship(relationship);
  }

  /** The row of an aspect, which is added if there is none yet. Undefined if the aspect's shape has no known owner. */
  ensureRow(id: number): RowOf<'elements'> | undefined {
    const { reader } = this;
    const existing = reader.elements.get(id);
    const unread = existing ? undefined : reader.graph.get(id);
    const ownerId = unread?.is('SHAPE_ASPECT') ? this.ownerIdOf(unread) : NO_ID;
    const owner = ownerCells(reader, ownerId);
    if (unread && owner) return this.addRow(unread, ownerId, owner);
    return existing;
  }

  /** Reads an element's Объект from the property that stands in for AP242's subtype. */
  readDefinedBy(property: EntityView): void {
    const { reader } = this;
    const aspectId = property.refId('definition');
    const row = reader.elements.get(aspectId);
    if (!row || row.sample !== '') return;
    const objectName = property.trimmedText('description');
    if (!reader.book.objects.some(({ name }) => name === objectName)) return;
    row.object = objectName;
    reader.attach(aspectId, 'definition', property);
  }

  private addRow(aspect: EntityView, ownerId: number, owner: OwnerCells): RowOf<'elements'> {
    const { reader } = this;
    const cells = {
      ...asElementOwner(owner),
      name: aspect.trimmedText('name'),
      description: reader.unlessFiller(aspect.text('description')),
      onBoundary: onBoundaryCell(aspect),
    };
    const row = reader.addRow('elements', cells, [aspect.id]);
    reader.fillIfBlank(row, 'name', 'Элемент');
    reader.bracketIfReserved(row, 'name', isReservedElement);
    reader.makeUnique(row, 'name', this.names, `${ownerId} `);
    reader.elements.set(aspect.id, row);
    reader.graph.markImported(aspect, this.shapeIdOf(aspect));
    return row;
  }

  /** The owner of an aspect's shape. Format 1 reads only the owners that are definitions. */
  private ownerIdOf(aspect: EntityView): number {
    const { reader } = this;
    const ownerId = reader.shapes.get(this.shapeIdOf(aspect)) ?? NO_ID;
    return reader.definitions.has(ownerId) || reader.since(2, aspect.id) ? ownerId : NO_ID;
  }

  /** The shape of an aspect. A constituent aspect belongs to the shape of its topmost parent. */
  private shapeIdOf(aspect: EntityView): number {
    const known = this.shapeIdsByConstituent;
    const visited = new Set<number>();
    let ancestor: EntityView | undefined = aspect;
    while (ancestor?.is('CONSTITUENT_SHAPE_ASPECT')) {
      // The parents in a faulty file may form a cycle.
      if (known.has(ancestor.id) || visited.has(ancestor.id)) break;
      visited.add(ancestor.id);
      ancestor = ancestor.ref('parent');
    }
    let shapeId = NO_ID;
    if (ancestor) shapeId = known.get(ancestor.id) ?? ancestor.refId('of_shape');
    for (const id of visited) known.set(id, shapeId);
    return shapeId;
  }

  /** Reads Часть элемента, Образец and Объект from AP242's subtypes. */
  private readSubtypes(aspect: EntityView, row: RowOf<'elements'>): void {
    if (aspect.is('CONSTITUENT_SHAPE_ASPECT')) this.referToSibling(row, 'parent', aspect.refId('parent'));
    if (!aspect.is('SHAPE_ASPECT_OCCURRENCE')) return;
    const definitionId = aspect.refId('definition');
    row.object = this.reader.objects.get(definitionId)?.name ?? '';
    if (row.object !== '') return;
    const hasSample = this.referToSibling(row, 'sample', definitionId);
    if (!hasSample) this.reader.countLost('SHAPE_ASPECT_OCCURRENCE.definition');
  }

  /** Reads Часть элемента or Образец from a relationship that stands in for a subtype. */
  private readRelationship(relationship: EntityView): void {
    const aspectId = relationship.refId('related');
    const row = this.reader.elements.get(aspectId);
    if (!row) return;
    const name = relationship.trimmedText('name');
    const otherId = relationship.refId('relating');
    if (name === CONSTITUENT_OF) {
      const hasParent = this.referToSibling(row, 'parent', otherId);
      if (hasParent) this.reader.attach(aspectId, 'parent', relationship);
    } else if (name === OCCURRENCE_OF) {
      const hasSample = this.referToSibling(row, 'sample', otherId);
      if (hasSample) this.reader.attach(aspectId, 'definition', relationship);
    }
  }

  /** Writes another element's name in a cell if both elements belong to one shape. Returns whether it did. */
  private referToSibling(row: RowOf<'elements'>, column: 'parent' | 'sample', otherId: number): boolean {
    const other = this.ensureRow(otherId);
    const isSibling = other !== undefined && SHAPE_COLUMNS.every((key) => other[key] === row[key]);
    if (isSibling) row[column] = other.name;
    return isSibling;
  }
}

function onBoundaryCell(aspect: EntityView): RowOf<'elements'>['onBoundary'] {
  const isOnBoundary = truthOf(aspect.get('product_definitional'));
  if (isOnBoundary === undefined) return '';
  return isOnBoundary ? 'да' : 'нет';
}
