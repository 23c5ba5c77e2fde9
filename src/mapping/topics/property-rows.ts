// Adds the rows of Свойства. Each gets the cells that name its owner, and a name that is unique for that owner.
import { getOrCreate } from '../../collections/multimap';
import { isReservedConditions, isReservedProperty } from '../../model/reserved';
import type { Fields, RowOf } from '../../sheets/book';
import { WHOLE_SHAPE } from '../../sheets/vocabulary';
import { definitionCells, elementCells, ownerCells } from '../forms/owners';
import { NO_ID } from '../graph';
import type { DefinitionEntry, Reader, ValueSource } from '../reader';
import { UniqueNames } from '../unique-names';
import { elementReaderOf } from './read-elements';

export type PropertyCells = Partial<Fields<'properties'>>;

/** Tells owners apart: the row of a usage, which may stand for several instances, or else the number of an instance. */
type OwnerKey = RowOf<'usages'> | number;

export class PropertyRows {
  private readonly names = new UniqueNames();
  /** The owners that have a row of each name. Clashes are rare, so only a name that clashes is entered in `names`. */
  private readonly ownersByName = new Map<string, Set<OwnerKey>>();

  constructor(private readonly reader: Reader) {}

  /** Adds a row for a property of the instance `targetId`, unless the workbook has no way to name that instance. */
  add(
    targetId: number,
    cells: PropertyCells,
    instances: number[],
    source: ValueSource,
  ): RowOf<'properties'> | undefined {
    const { reader } = this;
    const sinceFormat2 = reader.since(2, source.property);
    const owner = this.targetCells(targetId, sinceFormat2);
    const row = owner
      ? this.addOwned(owner, cells, instances)
      : this.addToNearestOwner(targetId, cells, instances, sinceFormat2);
    if (!row) return undefined;

    const statedName = row.name;
    reader.fillIfBlank(row, 'name', 'Свойство');
    reader.bracketIfReserved(row, 'name', isReservedProperty);
    reader.bracketIfReserved(row, 'conditions', isReservedConditions);
    const ownerKey = this.usageOwning(row, targetId) ?? (owner ? targetId : NO_ID);
    this.makeNameUnique(row, ownerKey, targetId);
    if (reader.options.isTraced) {
      reader.trace.values.set(row, { ...source, isNamedAsRow: source.isNamedAsRow && row.name === statedName });
    }
    return row;
  }

  private addOwned(owner: PropertyCells, cells: PropertyCells, instances: number[]): RowOf<'properties'> {
    return Object.assign(this.reader.addRow('properties', cells, instances), owner);
  }

  /** The cells that name a definition, a usage, an object, a shape, a relation or an element. */
  private targetCells(id: number, sinceFormat2: boolean): PropertyCells | undefined {
    const { reader } = this;
    const owner = reader.shapes.has(id) ? this.shapeCells(id, sinceFormat2) : ownerCells(reader, id);
    if (owner) return owner;
    const relation = reader.relations.get(id);
    if (relation) {
      reader.fillIfBlank(relation, 'code', `#${id}`);
      return { relation: relation.code };
    }
    const element = elementReaderOf(reader).ensureRow(id);
    return element && elementCells(element);
  }

  /** Format 1 does not read the properties of an object's shape, and gives those of a usage's shape to the usage. */
  private shapeCells(shapeId: number, sinceFormat2: boolean): PropertyCells | undefined {
    const { reader } = this;
    const ownerId = reader.shapes.get(shapeId)!;
    if (!sinceFormat2 && reader.objects.has(ownerId)) return undefined;
    const owner = ownerCells(reader, ownerId);
    if (!owner) return undefined;
    reader.graph.markImported(shapeId);
    const isUsage = owner.position !== undefined;
    if (!sinceFormat2 && isUsage) return owner;
    return { ...owner, element: WHOLE_SHAPE };
  }

  /** If the workbook cannot name a property's target, adds the row to the nearest owner it can name, and warns. */
  private addToNearestOwner(
    targetId: number,
    cells: PropertyCells,
    instances: number[],
    sinceFormat2: boolean,
  ): RowOf<'properties'> | undefined {
    const occurrence = sinceFormat2 ? this.looseOccurrenceCells(targetId, cells.conditions) : undefined;
    if (occurrence) {
      const row = this.addOwned(occurrence, cells, instances);
      this.reader.reportApproximation(row, 'conditions', {
        ru: 'Свойство дано в файле вхождению, которое не входит ни в одну сборку; оно отнесено к самому изделию, а вхождение названо в «Условиях»',
        en: 'The file gives this property to an occurrence that is in no assembly; it was given to the product, with the occurrence named in «Условия»',
      });
      return row;
    }
    const shape = this.soleShapeCells(targetId);
    if (shape) {
      const row = this.addOwned(shape, cells, instances);
      this.reader.reportApproximation(row, 'element', {
        ru: 'В файле не сказано, чьё это свойство; оно отнесено к форме единственного изделия',
        en: "The file does not say whose property this is; it was given to the only product's shape",
      });
      return row;
    }
    return undefined;
  }

  /**
   * AP242 allows no valid occurrence of a definition (see docs/mapping.md). So the property of an occurrence that is in
   * no structure goes to the definition, and Условия names the occurrence.
   */
  private looseOccurrenceCells(id: number, conditions = ''): PropertyCells | undefined {
    const { graph, definitions } = this.reader;
    const occurrence = graph.get(id);
    if (!occurrence?.is('PRODUCT_DEFINITION_OCCURRENCE')) return undefined;
    const definition = definitions.get(occurrence.refId('definition'));
    if (!definition) return undefined;
    graph.markImported(occurrence);
    const texts = [`вхождение ${occurrence.trimmedText('id')}`.trim(), occurrence.trimmedText('name'), conditions];
    return { ...definitionCells(definition), conditions: texts.filter(Boolean).join(', ') };
  }

  /** If a shape aspect's `of_shape` is unset, returns the cells that name the shape of `soleDefinition`. */
  private soleShapeCells(id: number): PropertyCells | undefined {
    const namesNoShape = this.reader.graph.get(id)?.get('of_shape') === null;
    if (!namesNoShape) return undefined;
    const definition = this.reader.once(soleDefinition);
    return definition && { ...definitionCells(definition), element: WHOLE_SHAPE };
  }

  /** The usage that a row is a property of, unless the row is about its shape or one of its elements. */
  private usageOwning(row: RowOf<'properties'>, targetId: number): RowOf<'usages'> | undefined {
    if (row.element !== '') return undefined;
    const { usages, shapes } = this.reader;
    return usages.get(shapes.get(targetId) ?? targetId);
  }

  private makeNameUnique(row: RowOf<'properties'>, ownerKey: OwnerKey, targetId: number): void {
    let { name } = row;
    while (this.ownersOf(name, row).has(ownerKey)) name = this.names.claim(row.name, `${targetId} `);
    this.reader.rename(row, 'name', name);
    this.ownersOf(name, row).add(ownerKey);
  }

  /** Rows of one name do not clash if they differ in Условия or Представление. */
  private ownersOf(name: string, { conditions, representation }: RowOf<'properties'>): Set<OwnerKey> {
    const key = conditions || representation ? [name, conditions, representation].join('\0') : name;
    return getOrCreate(this.ownersByName, key, () => new Set<OwnerKey>());
  }
}

/** The file's only definition, or else the only one that has geometry. */
function soleDefinition(reader: Reader): DefinitionEntry | undefined {
  const { graph, shapes } = reader;
  const definitions = [...reader.definitions.values()];
  if (definitions.length === 1) return definitions[0];
  const shapeLinks = [...graph.all('SHAPE_DEFINITION_REPRESENTATION')];
  const withGeometry = new Set(shapeLinks.map((link) => shapes.get(link.refId('definition'))));
  const candidates = definitions.filter(({ id }) => withGeometry.has(id) || !reader.since(2, id));
  return candidates.length === 1 ? candidates[0] : undefined;
}
