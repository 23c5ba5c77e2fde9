// Attributes come in many shapes: named by the property, by its type, or by each item of one representation.
import { obtain } from '../../model/multimap';
import {
  isGenericPropertyName,
  isReservedConditions,
  isReservedProperty,
  isValidationProperty,
} from '../../model/reserved';
import type { Fields, RowOf } from '../../sheets/book';
import { WHOLE_SHAPE } from '../../sheets/vocabulary';
import type { Item } from '../graph';
import { addressOf, Names, type DefinitionEntry, type Reader, type ValueSource } from '../reader';
import { DEFINED_BY_OBJECT, elementsIn } from '../topics/elements';
import { readTypeFormat } from '../topics/types';
import { readItems, type Reading } from './items';

const MATERIAL = 'Материал';
const DENSITY = 'Плотность';

type Target = Partial<Fields<'properties'>>;

export class AttributeReader {
  private readonly names = new Names();
  private readonly owners = new Map<string, Set<unknown>>();
  /** For each thing that has representations, pairs of numbers: the link's and the representation's. */
  private readonly links = new Map<number, number[]>();
  private readonly associations: Map<number, Item[]>;
  private readonly descriptions: Map<number, Item[]>;
  private readonly conditions = new Map<number, string>();
  private positions?: Set<string>;

  constructor(private readonly reader: Reader) {
    this.associations = reader.graph.referring('GENERAL_PROPERTY_ASSOCIATION', 'derived_definition');
    this.descriptions = reader.graph.referring('DESCRIPTION_ATTRIBUTE', 'item');
  }

  readAll(): void {
    const { reader, links } = this;
    const { graph } = reader;
    for (const link of graph.all('PROPERTY_DEFINITION_REPRESENTATION')) {
      const id = link.refId('definition');
      const type = reader.types.get(id);
      if (type) readTypeFormat(reader, type, link);
      else if (links.has(id)) links.get(id)?.push(link.id, link.refId('used_representation'));
      else links.set(id, [link.id, link.refId('used_representation')]);
    }
    for (const item of graph.all('PROPERTY_DEFINITION')) {
      const name = item.key('name');
      if (name === DEFINED_BY_OBJECT) elementsIn(reader).readDefinedBy(item);
      else if (item.is('PRODUCT_DEFINITION_SHAPE')) this.read(item, '', item.id);
      else if (!isValidationProperty(name)) this.read(item, name, item.refId('definition'));
    }
    for (const item of graph.all('SHAPE_ASPECT')) this.read(item, '', item.id);
    for (const item of graph.all('MATERIAL_DESIGNATION')) {
      for (const id of item.refIds('definitions')) {
        const source = { property: item.id, isPlain: false };
        if (this.addRow(id, { name: MATERIAL, value: item.text('name') || undefined }, [item.id, id], source))
          graph.take(item);
      }
    }
    reader.sort('properties', ([property, link, item]) => (item === undefined ? property : link));
  }

  private read(property: Item, ownName: string, targetId: number): void {
    const { reader } = this;
    const { graph } = reader;
    const association = this.associations.get(property.id)?.[0];
    const typeId = association?.refId('base_definition') ?? -1;
    const type = reader.types.get(typeId);
    const isNamed = !isGenericPropertyName(ownName);
    const name = isNamed ? ownName : (type?.name ?? '');
    const description = ownName === '' ? '' : property.text('description');
    const ownDescription = !isNamed && isGenericPropertyName(description.trim()) ? '' : description;
    // КОМПАС hangs the values on a nameless type instead of the property.
    const [own = [], typed] = [this.links.get(property.id), this.links.get(typeId)];
    const pairs = typed ? own.concat(typed) : own;
    let added = false;
    for (let at = 0; at < pairs.length; at += 2) {
      const link = pairs[at]!;
      const representationId = pairs[at + 1]!;
      const representation = graph.get(representationId);
      const readings = representation?.is('REPRESENTATION') ? readItems(representation, reader.units) : [];
      const note = this.descriptions.get(representationId)?.[0];
      for (const reading of readings) {
        const contextId = representation!.refId('context_of_items');
        const { value, min, max, unit } = reading;
        const fields: Target = {
          name,
          value,
          min,
          max,
          unit,
          conditions: this.conditionsOf(contextId),
          description: note ? note.text('attribute_value') : ownDescription,
        };
        if (name === '' || readings.length > 1)
          fields.name =
            [reading.name, name, representation!.key('name'), property.key('description')].find(
              (each) => !isGenericPropertyName(each),
            ) ?? '';
        const isMaterial =
          ownName === 'material property' &&
          nameMaterial(fields, reading, `${representation!.key('name')} ${ownDescription}`);
        const source = {
          property: property.id,
          isPlain: isNamed && readings.length === 1 && typed === undefined,
          link,
          representation: representationId,
          items: reading.items,
          // A material's item has the value in its name.
          slots: isMaterial ? {} : reading.slots,
        };
        if (!this.addRow(targetId, fields, [property.id, link, reading.items[0]!], source)) continue;
        added = true;
        graph.take(link, representationId, note, reading.slots.min, reading.slots.max);
        reading.items.forEach((item) => graph.take(item));
        if (graph.file.entityAt(graph.position(contextId)) === 'REPRESENTATION_CONTEXT') graph.take(contextId);
      }
    }
    if (pairs.length === 0 && name !== '')
      added = this.addRow(targetId, { name, description: ownDescription }, [property.id], {
        property: property.id,
        isPlain: isNamed,
      });
    if (!added) return;
    graph.take(property, typeId);
    reader.attach(property.id, 'type', association);
  }

  /** Only a plain context states conditions. CAD systems reuse the geometric one. */
  private conditionsOf(contextId: number): string {
    return obtain(this.conditions, contextId, () => {
      const context = this.reader.graph.get(contextId);
      return context?.entity === 'REPRESENTATION_CONTEXT' ? context.key('context_type') : '';
    });
  }

  private addRow(targetId: number, fields: Target, instances: number[], source: ValueSource): boolean {
    const { reader } = this;
    const target = this.targetOf(targetId);
    const owner = target ?? this.soleShape(targetId);
    if (!owner) return false;
    const row = Object.assign(reader.add('properties', fields, instances), owner);
    if (!target)
      reader.approximate(row, 'element', {
        ru: 'В файле не сказано, чьё это свойство; оно отнесено к форме единственного изделия',
        en: "The file does not say whose property this is; it was given to the only product's shape",
      });
    const given = row.name;
    reader.fill(row, 'name', 'Свойство');
    reader.avoid(row, 'name', isReservedProperty);
    reader.avoid(row, 'conditions', isReservedConditions);
    // Few rows need a name made for them, so all that most leave behind is their owner under their name.
    const key = reader.usages.get(reader.shapes.get(targetId) ?? targetId) ?? (target ? targetId : -1);
    const ownersOf = (name: string) =>
      obtain(this.owners, row.conditions === '' ? name : `${name}\0${row.conditions}`, () => new Set<unknown>());
    let { name } = row;
    while (ownersOf(name).has(key)) name = this.names.claim(row.name, `${targetId} `);
    reader.rename(row, 'name', name);
    ownersOf(name).add(key);
    if (reader.options.isTraced)
      reader.trace.values.set(row, { ...source, isPlain: source.isPlain && row.name === given });
    return true;
  }

  private targetOf(id: number): Target | undefined {
    const { reader } = this;
    const definition = reader.definitions.get(id);
    if (definition) return addressOf(definition);
    const ownerId = reader.shapes.get(id);
    const shapeOwner = reader.definitions.get(ownerId ?? -1);
    const usage = reader.usages.get(ownerId ?? id);
    if (ownerId !== undefined && (shapeOwner ?? usage)) reader.graph.take(id);
    if (shapeOwner) return { ...addressOf(shapeOwner), element: WHOLE_SHAPE };
    if (usage)
      return {
        product: usage.assembly,
        version: usage.version,
        context: usage.context,
        position: this.positionOf(usage),
      };
    const object = reader.objects.get(id);
    if (object) return { object: object.name };
    const relation = reader.relations.get(id);
    if (relation) {
      reader.fill(relation, 'code', `#${id}`);
      return { relation: relation.code };
    }
    const element = elementsIn(reader).rowOf(id);
    return (
      element && { product: element.product, version: element.version, context: element.context, element: element.name }
    );
  }

  /** What names a usage: its position, else a code that is no other row's position. */
  private positionOf(usage: RowOf<'usages'>): string {
    if (usage.position !== '') return usage.position;
    const key = (row: RowOf<'usages'>, name: string) => [row.assembly, row.version, row.context, name].join('\0');
    this.positions ??= new Set(
      this.reader.book.usages.filter((row) => row.position).map((row) => key(row, row.position)),
    );
    const spare = `#${usage.instances?.[0]}`;
    this.reader.fill(usage, 'code', spare);
    if (this.positions.has(key(usage, usage.code))) this.reader.rename(usage, 'code', spare);
    return usage.code;
  }

  /** An aspect that names no shape can only be of the one definition that a part's file has geometry for. */
  private soleShape(id: number): Target | undefined {
    const only = this.reader.graph.get(id)?.get('of_shape') === null && this.reader.once(soleDefinition);
    return only ? { ...addressOf(only), element: WHOLE_SHAPE } : undefined;
  }
}

/** CAx-IF's shape for a material and its density. Returns whether this is the material itself. */
function nameMaterial(fields: Target, reading: Reading, label: string): boolean {
  if (typeof reading.value === 'number') {
    if (/density/i.test(label)) Object.assign(fields, { name: DENSITY, description: '' });
    return false;
  }
  if (!/material name/i.test(label)) return false;
  const description = reading.name === '' || reading.value === reading.name ? '' : String(reading.value ?? '');
  Object.assign(fields, { name: MATERIAL, value: reading.name || reading.value, description });
  return true;
}

function soleDefinition(reader: Reader): DefinitionEntry | undefined {
  const { definitions, shapes, graph } = reader;
  const shaped = new Set(
    [...graph.all('SHAPE_DEFINITION_REPRESENTATION')].map((link) => shapes.get(link.refId('definition'))),
  );
  const all = [...definitions.values()];
  const rivals = all.length === 1 ? all : all.filter(({ id }) => shaped.has(id) || !reader.since(2, id));
  return rivals.length === 1 ? rivals[0] : undefined;
}
