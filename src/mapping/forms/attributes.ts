// Attributes come in many shapes: named by the property, by its type, or by each item of one representation.
import { obtain } from '../../collections/multimap';
import {
  isGenericPropertyName,
  isReservedConditions,
  isReservedProperty,
  isValidationProperty,
} from '../../model/reserved';
import type { Fields, RowOf } from '../../sheets/book';
import { DENSITY, MATERIAL } from '../../sheets/common-properties';
import { WHOLE_SHAPE } from '../../sheets/vocabulary';
import type { EntityView, Referrers } from '../graph';
import { addressOf, Names, type DefinitionEntry, type Reader, type ValueSource } from '../reader';
import { DEFINED_BY_OBJECT, elementsIn } from '../topics/elements';
import { readTypeFormat } from '../topics/types';
import { readItems, type ItemsReading } from './items';
import { likelyDensityUnit, MATERIAL_PROPERTY, restoreDensity } from './materials';
import { elementCells, ownerCells } from './owners';

type Target = Partial<Fields<'properties'>>;

/** A `property_definition`, and what its rows have in common. */
interface PropertyReading {
  item: EntityView;
  targetId: number;
  name: string;
  description: string;
  isPlain: boolean;
  isMaterial: boolean;
}

export class AttributeReader {
  private readonly names = new Names();
  private readonly owners = new Map<string, Set<unknown>>();
  /** For each thing that has representations, pairs of numbers: the link's and the representation's. */
  private readonly links = new Map<number, number[]>();
  private readonly associations: Referrers;
  private readonly descriptions: Referrers;
  private readonly labels: Referrers;
  private readonly conditions = new Map<number, string>();

  constructor(private readonly reader: Reader) {
    this.associations = reader.graph.referring('GENERAL_PROPERTY_ASSOCIATION', 'derived_definition');
    this.descriptions = reader.graph.referring('DESCRIPTION_ATTRIBUTE', 'item');
    this.labels = reader.graph.referring('NAME_ATTRIBUTE', 'item');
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
        if (this.addRow(id, { name: MATERIAL.name, value: item.text('name') || undefined }, [item.id, id], source))
          graph.take(item);
      }
    }
    reader.sort('properties', ([property, link, item]) => (item === undefined ? property : link));
  }

  private read(item: EntityView, ownName: string, targetId: number): void {
    const { reader } = this;
    const association = this.associations.get(item.id)?.[0];
    const typeId = association?.refId('base_definition') ?? -1;
    const isNamed = !isGenericPropertyName(ownName);
    const name = isNamed ? ownName : (reader.types.get(typeId)?.name ?? '');
    const text = ownName === '' ? '' : reader.meant(item.text('description'));
    const description = !isNamed && isGenericPropertyName(text.trim()) ? '' : text;
    // КОМПАС hangs the values on a nameless type instead of the property.
    const own = this.links.get(item.id) ?? [];
    const typed = this.links.get(typeId);
    const pairs = typed ? own.concat(typed) : own;
    const property = {
      item,
      targetId,
      name,
      description,
      isPlain: isNamed && !typed,
      isMaterial: ownName === MATERIAL_PROPERTY,
    };
    let added =
      pairs.length === 0 &&
      name !== '' &&
      this.addRow(targetId, { name, description }, [item.id], { property: item.id, isPlain: isNamed }) !== undefined;
    for (let at = 0; at < pairs.length; at += 2)
      added = this.readRepresentation(property, pairs[at]!, pairs[at + 1]!) || added;
    if (!added) return;
    reader.graph.take(item, typeId);
    reader.attach(item.id, 'type', association);
  }

  /** Returns whether it gave any row. */
  private readRepresentation(property: PropertyReading, link: number, id: number): boolean {
    const { reader } = this;
    const { graph } = reader;
    const representation = graph.get(id);
    if (!representation?.is('REPRESENTATION')) return false;
    const ownName = representation.key('name');
    const contextId = representation.refId('context_of_items');
    const isCurrent = reader.since(2, link);
    const label = property.isMaterial ? `${ownName} ${property.description}` : '';
    const note = this.descriptions.get(id)?.[0];
    const typedName = label && isCurrent ? this.labels.get(link)?.[0] : undefined;
    const typedValue = label && isCurrent ? this.descriptions.get(link)?.[0] : undefined;
    const restore =
      isCurrent && /density/i.test(label)
        ? (each: ItemsReading) => restoreDensity(each, typedValue?.text('attribute_value'))
        : undefined;
    const readings = readItems(representation, reader.units, restore);
    let added = false;
    for (const reading of readings) {
      const { value, min, max, unit, items } = reading;
      const fields: Target = {
        name: property.name,
        value,
        min,
        max,
        unit,
        conditions: this.conditionsOf(contextId),
        description: note ? note.text('attribute_value') : property.description,
      };
      if (property.name === '' || readings.length > 1)
        fields.name =
          [reading.name, property.name, ownName, property.item.key('description')].find(
            (each) => !isGenericPropertyName(each),
          ) ?? '';
      else if (isCurrent && ownName !== property.name && !isReservedProperty(ownName)) fields.representation = ownName;
      const material =
        label === ''
          ? undefined
          : materialCells(reading, label, isCurrent ? graph.get(items[0]!)?.text('name') : undefined);
      if (material)
        Object.assign(
          fields,
          material,
          { name: typedName?.key('attribute_value') || material.name },
          isCurrent && note && { description: fields.description },
        );
      const source = {
        property: property.item.id,
        isPlain: property.isPlain && readings.length === 1,
        link,
        representation: id,
        items,
        slots: material ? {} : reading.slots,
      };
      const row = this.addRow(property.targetId, fields, [property.item.id, link, items[0]!], source);
      if (!row) continue;
      if (material?.name === DENSITY.name && reader.since(3, link)) fillDensityUnit(reader, row);
      added = true;
      graph.take(link, id, note, typedName, typedValue, reading.slots.min, reading.slots.max, ...items);
      if (graph.file.entityAt(graph.position(contextId)) === 'REPRESENTATION_CONTEXT') graph.take(contextId);
    }
    return added;
  }

  /** Only a plain context states conditions. CAD systems reuse the geometric one. */
  private conditionsOf(contextId: number): string {
    return obtain(this.conditions, contextId, () => {
      const context = this.reader.graph.get(contextId);
      return context?.entity === 'REPRESENTATION_CONTEXT' ? context.key('context_type') : '';
    });
  }

  private addRow(
    targetId: number,
    fields: Target,
    instances: number[],
    source: ValueSource,
  ): RowOf<'properties'> | undefined {
    const { reader } = this;
    const isCurrent = reader.since(2, source.property);
    const target = this.targetOf(targetId, isCurrent);
    const occurrence = target || !isCurrent ? undefined : this.looseOccurrence(targetId, fields.conditions);
    const owner = target ?? occurrence ?? this.soleShape(targetId);
    if (!owner) return undefined;
    const row = Object.assign(reader.add('properties', fields, instances), owner);
    if (occurrence)
      reader.approximate(row, 'conditions', {
        ru: 'Свойство дано в файле вхождению, которое не входит ни в одну сборку; оно отнесено к самому изделию, а вхождение названо в «Условиях»',
        en: 'The file gives this property to an occurrence that is in no assembly; it was given to the product, with the occurrence named in «Условия»',
      });
    else if (!target)
      reader.approximate(row, 'element', {
        ru: 'В файле не сказано, чьё это свойство; оно отнесено к форме единственного изделия',
        en: "The file does not say whose property this is; it was given to the only product's shape",
      });
    const given = row.name;
    reader.fill(row, 'name', 'Свойство');
    reader.avoid(row, 'name', isReservedProperty);
    reader.avoid(row, 'conditions', isReservedConditions);
    // Few rows need a name made for them, so all that most leave behind is their owner under their name.
    const usage = row.element === '' ? reader.usages.get(reader.shapes.get(targetId) ?? targetId) : undefined;
    const key = usage ?? (target ? targetId : -1);
    const ownersOf = (name: string) =>
      obtain(
        this.owners,
        row.conditions || row.representation ? [name, row.conditions, row.representation].join('\0') : name,
        () => new Set<unknown>(),
      );
    let { name } = row;
    while (ownersOf(name).has(key)) name = this.names.claim(row.name, `${targetId} `);
    reader.rename(row, 'name', name);
    ownersOf(name).add(key);
    if (reader.options.isTraced)
      reader.trace.values.set(row, { ...source, isPlain: source.isPlain && row.name === given });
    return row;
  }

  private targetOf(id: number, isCurrent: boolean): Target | undefined {
    const { reader } = this;
    const ownerId = reader.shapes.get(id);
    const owner =
      ownerId === undefined || isCurrent || !reader.objects.has(ownerId)
        ? ownerCells(reader, ownerId ?? id)
        : undefined;
    if (owner && ownerId === undefined) return owner;
    if (owner) {
      reader.graph.take(id);
      // Format 1 gave the properties of a usage's shape to the usage.
      return isCurrent || owner.position === undefined ? { ...owner, element: WHOLE_SHAPE } : owner;
    }
    const relation = reader.relations.get(id);
    if (relation) {
      reader.fill(relation, 'code', `#${id}`);
      return { relation: relation.code };
    }
    const element = elementsIn(reader).rowOf(id);
    return element && elementCells(element);
  }

  /** AP242 allows no valid occurrence of a definition (see docs/mapping.md), so one outside a structure becomes a condition. */
  private looseOccurrence(id: number, conditions = ''): Target | undefined {
    const { graph, definitions } = this.reader;
    const item = graph.get(id);
    const definition = item?.is('PRODUCT_DEFINITION_OCCURRENCE') && definitions.get(item.refId('definition'));
    if (!item || !definition) return undefined;
    graph.take(item);
    return {
      ...addressOf(definition),
      conditions: [`вхождение ${item.key('id')}`.trim(), item.key('name'), conditions].filter(Boolean).join(', '),
    };
  }

  /** An aspect that names no shape can only be of the one definition that a part's file has geometry for. */
  private soleShape(id: number): Target | undefined {
    const only = this.reader.graph.get(id)?.get('of_shape') === null && this.reader.once(soleDefinition);
    return only ? { ...addressOf(only), element: WHOLE_SHAPE } : undefined;
  }
}

/** The cells of CAx-IF's material or density. `text` is the item's name with its spaces. */
function materialCells(
  { name, value }: ItemsReading,
  label: string,
  text = name,
): (Target & { name: string }) | undefined {
  if (typeof value === 'number') return /density/i.test(label) ? { name: DENSITY.name, description: '' } : undefined;
  if (!/material name/i.test(label)) return undefined;
  return {
    name: MATERIAL.name,
    value: text || value,
    description: name === '' || value === name || value === text ? '' : String(value ?? ''),
  };
}

/** Some systems give a density a unit whose exponents are all 0. */
function fillDensityUnit(reader: Reader, row: RowOf<'properties'>): void {
  const unit = row.unit === '' && typeof row.value === 'number' ? likelyDensityUnit(row.value) : undefined;
  if (!unit) return;
  row.unit = unit;
  reader.approximate(row, 'value', {
    ru: `У плотности в файле нет единицы; судя по числу, это ${unit}`,
    en: `The file gives the density no unit; by its size it is in ${unit}`,
  });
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
