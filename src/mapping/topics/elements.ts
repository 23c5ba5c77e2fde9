import type { Element } from '../../model/model';
import { isReservedElement } from '../../model/reserved';
import { DERIVED, logical, truthOf } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import type { EntityName, EntityRecord } from '../entities';
import { asShapeCells, ownerCells } from '../forms/owners';
import type { EntityView } from '../graph';
import { Names, type Reader } from '../reader';
import { optional, type Topic } from '../topic';

// What stands in for AP242's subtypes of shape_aspect in the protocols that lack them.
const PART_OF = 'constituent';
const LIKE = 'shape aspect occurrence';
export const DEFINED_BY_OBJECT = 'shape aspect definition';

const SHAPE_COLUMNS = ['product', 'version', 'context', 'position', 'ofObject'] as const;

export const elementTopic: Topic<Element> = {
  nodes: (model) => model.elements,
  hasCycles: true,
  record(element, writer) {
    const { row, shape } = element;
    const { parent, definedBy } = writer.isAp242 ? element : ({} as Partial<Element>);
    const subtypes: EntityName[] = [
      ...(parent ? (['CONSTITUENT_SHAPE_ASPECT'] as const) : []),
      ...(definedBy ? (['SHAPE_ASPECT_OCCURRENCE'] as const) : []),
    ];
    return {
      entity: subtypes.length > 0 ? subtypes : 'SHAPE_ASPECT',
      name: row.name,
      description: optional(row.description),
      of_shape: parent ? DERIVED : writer.ref(shape),
      product_definitional: logical(row.onBoundary === '' ? undefined : row.onBoundary === 'да'),
      parent: parent && writer.ref(parent),
      definition: definedBy && writer.ref(definedBy),
    };
  },
  attachments({ parent, definedBy }, self, writer) {
    if (writer.isAp242) return {};
    const relate = (name: string, other: Element): EntityRecord[] => [
      { entity: 'SHAPE_ASPECT_RELATIONSHIP', name, relating: writer.ref(other), related: self },
    ];
    const definition: EntityRecord[] | undefined =
      definedBy?.is === 'object'
        ? [
            {
              entity: 'PROPERTY_DEFINITION',
              name: DEFINED_BY_OBJECT,
              description: definedBy.row.name,
              definition: self,
            },
          ]
        : definedBy && relate(LIKE, definedBy);
    return { parent: parent && relate(PART_OF, parent), definition };
  },
  read: (reader) => elementsIn(reader).readAll(),
};

/** Named shape aspects become rows. A nameless one only marks geometry, unless a property or a document needs it. */
class ElementReader {
  private readonly names = new Names();
  private readonly shapeIds = new Map<number, number>();

  constructor(private readonly reader: Reader) {}

  /** The shape of an aspect, which a constituent has from the root of its parents. */
  private shapeId(aspect: EntityView): number {
    const chain = new Set<number>();
    let item: EntityView | undefined = aspect;
    while (item?.is('CONSTITUENT_SHAPE_ASPECT') && !this.shapeIds.has(item.id) && !chain.has(item.id)) {
      chain.add(item.id);
      item = item.ref('parent');
    }
    const shape = item ? (this.shapeIds.get(item.id) ?? item.refId('of_shape')) : -1;
    for (const id of chain) this.shapeIds.set(id, shape);
    return shape;
  }

  private ownerOf(aspect: EntityView): number {
    const id = this.reader.shapes.get(this.shapeId(aspect)) ?? -1;
    return this.reader.definitions.has(id) || this.reader.since(2, aspect.id) ? id : -1;
  }

  /** The row of an aspect, made now if need be. */
  rowOf(id: number): RowOf<'elements'> | undefined {
    const { reader } = this;
    const known = reader.elements.get(id);
    const item = known ? undefined : reader.graph.get(id);
    const owner = item?.is('SHAPE_ASPECT') ? this.ownerOf(item) : -1;
    const cells = ownerCells(reader, owner);
    if (!item || !cells) return known;
    const onBoundary = truthOf(item.get('product_definitional'));
    const fields = {
      ...asShapeCells(cells),
      name: item.key('name'),
      description: reader.meant(item.text('description')),
    };
    const row = reader.add(
      'elements',
      { ...fields, onBoundary: onBoundary === undefined ? '' : onBoundary ? 'да' : 'нет' },
      [id],
    );
    reader.fill(row, 'name', 'Элемент');
    reader.avoid(row, 'name', isReservedElement);
    reader.makeUnique(row, 'name', this.names, `${owner} `);
    reader.elements.set(id, row);
    reader.graph.take(item, this.shapeId(item));
    return row;
  }

  /** Names another element in a cell, which it can only within one shape. */
  private refer(row: RowOf<'elements'>, column: 'parent' | 'sample', otherId: number): boolean {
    const other = this.rowOf(otherId);
    const isSibling = other !== undefined && SHAPE_COLUMNS.every((key) => other[key] === row[key]);
    if (isSibling) row[column] = other.name;
    return isSibling;
  }

  readAll(): void {
    const { reader } = this;
    const { graph } = reader;
    const aspects = [...graph.all('SHAPE_ASPECT')].filter(
      (item) => reader.meant(item.key('name')) !== '' && this.rowOf(item.id),
    );
    for (const item of aspects) {
      const row = reader.elements.get(item.id)!;
      if (item.is('CONSTITUENT_SHAPE_ASPECT')) this.refer(row, 'parent', item.refId('parent'));
      if (!item.is('SHAPE_ASPECT_OCCURRENCE')) continue;
      row.object = reader.objects.get(item.refId('definition'))?.name ?? '';
      if (row.object === '' && !this.refer(row, 'sample', item.refId('definition')))
        reader.lose('SHAPE_ASPECT_OCCURRENCE.definition');
    }
    for (const item of graph.all('SHAPE_ASPECT_RELATIONSHIP')) {
      const [name, id] = [item.key('name'), item.refId('related')];
      const row = name === PART_OF || name === LIKE ? reader.elements.get(id) : undefined;
      if (row && this.refer(row, name === LIKE ? 'sample' : 'parent', item.refId('relating')))
        reader.attach(id, name === LIKE ? 'definition' : 'parent', item);
    }
  }

  /** Reads the property that gives an element its object where the protocol has no better way. */
  readDefinedBy(property: EntityView): void {
    const { reader } = this;
    const row = reader.elements.get(property.refId('definition'));
    const name = property.key('description');
    if (!row || row.sample !== '' || !reader.book.objects.some((object) => object.name === name)) return;
    row.object = name;
    reader.attach(property.refId('definition'), 'definition', property);
  }
}

const makeElementReader = (reader: Reader) => new ElementReader(reader);

export const elementsIn = (reader: Reader): ElementReader => reader.once(makeElementReader);
