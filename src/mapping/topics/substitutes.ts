import type { Definition, Substitute, Usage } from '../../model/model';
import { impliedComponent } from '../../model/resolver';
import { Integer, numberOf } from '../../part21/values';
import { quote } from '../../problems/finding';
import type { RowOf } from '../../sheets/book';
import { usageUnit } from '../../sheets/values';
import { parseUnit, PIECE } from '../../units/unit';
import type { EntityRecord } from '../entities';
import { alternativeBlanks, rankingOf, RANKINGS, SUBSTITUTE_MARK } from '../forms/alternative-blanks';
import { ownerCells } from '../forms/owners';
import { amountRef, NOT_SPECIFIED } from '../forms/units';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import { optional, type Topic, type Writer } from '../topic';

type SubstituteRow = RowOf<'substitutes'>;

function inPositionRecord(row: SubstituteRow, base: Usage, substitute: Definition, writer: Writer): EntityRecord {
  const unit = row.unit === '' ? usageUnit(base.row) : parseUnit(row.unit);
  const usage = {
    id: SUBSTITUTE_MARK + row.position,
    name: '',
    relating: writer.ref(base.assembly),
    related: writer.ref(substitute),
    quantity: amountRef(row.quantity ?? base.quantity?.number, unit, writer),
  };
  if (base.makeFrom) {
    return {
      entity: 'MAKE_FROM_USAGE_OPTION',
      ...usage,
      description: optional(row.basis),
      ranking: new Integer(RANKINGS.alternative),
      ranking_rationale: '',
    };
  }
  // The usage is no next_assembly_usage_occurrence, so that no receiver counts it or draws it.
  const standIn = writer.add({ entity: 'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE', ...usage });
  return {
    entity: 'ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE',
    name: 'substitute',
    definition: optional(row.basis),
    base: writer.ref(base),
    substitute: standIn,
  };
}

export const substituteTopic: Topic<Substitute> = {
  nodes: (model) => model.substitutes,
  record({ row, base, substitute }, writer) {
    if (base.is === 'usage') return inPositionRecord(row, base, substitute as Definition, writer);
    return {
      entity: 'ALTERNATE_PRODUCT_RELATIONSHIP',
      name: 'alternate',
      alternate: writer.ref(substitute),
      base: writer.ref(base),
      basis: row.basis,
    };
  },
  read: readSubstitutes,
};

/** The cells stay blank where the amount is that of the usage that is replaced. */
function readAmount(reader: Reader, row: SubstituteRow, base: RowOf<'usages'>, usage: EntityView): void {
  const amount = usage.ref('quantity');
  const quantity = amount ? numberOf(amount.get('value_component')) : 1;
  const unit = amount ? reader.units.symbolOf(amount.refId('unit_component')) : PIECE.symbol;
  const isInOtherUnit = unit !== base.unit;
  if (isInOtherUnit) row.unit = unit;
  if (quantity !== base.quantity || (isInOtherUnit && reader.since(3))) row.quantity = quantity;
  reader.graph.take(amount);
  const text = amount?.text('value_component') ?? '';
  if (quantity !== undefined || (base.quantity === undefined && text === NOT_SPECIFIED)) return;
  reader.approximate(row, 'quantity', {
    ru: `Количество заменителя в файле не число (${quote(text)}); ячейка оставлена пустой`,
    en: `The substitute's quantity is no number (${quote(text)}); the cell was left empty`,
  });
}

/** Adds the row by which `usage` stands in for the usage `baseId`. `item` is the instance that says so. */
function readInPosition(
  reader: Reader,
  item: EntityView,
  { baseId, usage, basis }: { baseId: number; usage: EntityView | undefined; basis: string },
): SubstituteRow | undefined {
  const base = reader.usages.get(baseId);
  const substitute = reader.definitions.get(usage?.refId('related') ?? -1);
  if (!base || !usage || !substitute) return undefined;
  const { product: assembly, ...address } = ownerCells(reader, baseId)!;
  const { row: version, definitions } = substitute.version;
  const cells = { assembly, ...address, substitute: version.product, substituteVersion: version.id, basis };
  const row = reader.add('substitutes', cells, [item.id]);
  readAmount(reader, row, base, usage);
  if (impliedComponent(definitions, reader.definitions.get(usage.refId('relating'))?.context ?? '') !== substitute) {
    reader.approximate(row, 'substitute', {
      ru: `В файле заменитель взят в контексте ${quote(substitute.context)}, а в книге берётся в контексте сборки`,
      en: `The file takes the substitute in the context ${quote(substitute.context)}, and a workbook takes it in the assembly's`,
    });
  }
  reader.graph.take(item, usage);
  return row;
}

/** The preferred option that an alternative's id names: by its position, or else by its code. */
function namedBy(reader: Reader, option: EntityView, preferred: EntityView[]): EntityView | undefined {
  const named = (column: 'position' | 'code') =>
    preferred.find(({ id }) => SUBSTITUTE_MARK + reader.usages.get(id)?.[column] === option.key('id'));
  return named('position') ?? named('code');
}

function readAlternativeBlank(reader: Reader, option: EntityView, preferred: EntityView[]): void {
  const named = namedBy(reader, option, preferred);
  const basis = reader.meant(option.text('description'));
  const row = readInPosition(reader, option, { baseId: (named ?? preferred[0]!).id, usage: option, basis });
  if (!row) return;
  if (rankingOf(option) !== RANKINGS.alternative) reader.lose('MAKE_FROM_USAGE_OPTION.ranking');
  if (option.text('ranking_rationale') !== '') reader.lose('MAKE_FROM_USAGE_OPTION.ranking_rationale');
  if (named || preferred.length === 1) return;
  reader.approximate(row, 'position', {
    ru: 'В файле не сказано, какую из заготовок заменяет этот вариант; указана первая',
    en: 'The file does not say which of the blanks this option replaces; the first was named',
  });
}

function readAnywhere(reader: Reader, item: EntityView): void {
  const product = reader.products.get(item.refId('base'))?.id;
  const substitute = reader.products.get(item.refId('alternate'))?.id;
  if (product === undefined || substitute === undefined) return;
  reader.add('substitutes', { product, substitute, basis: item.text('basis') }, [item.id]);
  reader.graph.take(item);
}

function readSubstitutes(reader: Reader): void {
  const { graph } = reader;
  for (const item of graph.all('ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE')) {
    const ends = { baseId: item.refId('base'), usage: item.ref('substitute'), basis: item.text('definition') };
    if (reader.since(2, item.id)) readInPosition(reader, item, ends);
  }
  for (const [id, preferred] of reader.once(alternativeBlanks)) readAlternativeBlank(reader, graph.get(id)!, preferred);
  for (const item of graph.all('ALTERNATE_PRODUCT_RELATIONSHIP'))
    if (reader.since(2, item.id)) readAnywhere(reader, item);
  reader.sort('substitutes', ([id]) => id);
}
