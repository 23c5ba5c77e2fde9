// «Замены». A row replaces a component or a blank at one position, or a product wherever it is used.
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
import { NOT_SPECIFIED, quantityRef } from '../forms/units';
import type { EntityView } from '../graph';
import type { Reader } from '../reader';
import { optional, type Topic, type Writer } from '../topic';

type SubstituteRow = RowOf<'substitutes'>;

export const substituteTopic: Topic<Substitute> = {
  nodes: (model) => model.substitutes,
  record({ row, base, substitute }, writer) {
    if (base.is === 'usage') return usageSubstituteRecord(row, base, substitute as Definition, writer);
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

function usageSubstituteRecord(row: SubstituteRow, base: Usage, substitute: Definition, writer: Writer): EntityRecord {
  const unit = row.unit === '' ? usageUnit(base.row) : parseUnit(row.unit);
  const usage = {
    id: SUBSTITUTE_MARK + row.position,
    name: '',
    relating: writer.ref(base.assembly),
    related: writer.ref(substitute),
    quantity: quantityRef(row.quantity ?? base.quantity?.number, unit, writer),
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
  // The usage is not a `next_assembly_usage_occurrence`, so receiving systems neither count it nor draw it.
  const substituteUsage = writer.add({ entity: 'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE', ...usage });
  return {
    entity: 'ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE',
    name: 'substitute',
    definition: optional(row.basis),
    base: writer.ref(base),
    substitute: substituteUsage,
  };
}

function readSubstitutes(reader: Reader): void {
  const { graph } = reader;
  for (const item of graph.all('ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE')) {
    readComponentSubstitute(reader, item);
  }
  for (const [optionId, preferred] of reader.once(alternativeBlanks)) {
    readAlternativeBlank(reader, graph.get(optionId)!, preferred);
  }
  for (const item of graph.all('ALTERNATE_PRODUCT_RELATIONSHIP')) {
    readAlternateProduct(reader, item);
  }
  reader.sortRows('substitutes', ([id]) => id);
}

function readComponentSubstitute(reader: Reader, item: EntityView): void {
  const usage = item.ref('substitute');
  if (!usage) return;
  addUsageSubstitute(reader, { item, baseId: item.refId('base'), usage, basis: item.text('definition') });
}

function readAlternativeBlank(reader: Reader, option: EntityView, preferred: EntityView[]): void {
  const namedBase = findNamedBase(reader, option, preferred);
  const base = namedBase ?? preferred[0]!;
  const basis = reader.unlessFiller(option.text('description'));
  const row = addUsageSubstitute(reader, { item: option, baseId: base.id, usage: option, basis });
  if (!row) return;
  if (rankingOf(option) !== RANKINGS.alternative) reader.countLost('MAKE_FROM_USAGE_OPTION.ranking');
  if (option.text('ranking_rationale') !== '') reader.countLost('MAKE_FROM_USAGE_OPTION.ranking_rationale');
  if (namedBase || preferred.length === 1) return;
  reader.reportApproximation(row, 'position', {
    ru: 'В файле не сказано, какую из заготовок заменяет этот вариант; указана первая',
    en: 'The file does not say which of the blanks this option replaces; the first was named',
  });
}

/** The preferred option that an alternative's id names: by its position, or else by its code. */
function findNamedBase(reader: Reader, option: EntityView, preferred: EntityView[]): EntityView | undefined {
  const findBy = (column: 'position' | 'code') =>
    preferred.find(({ id }) => {
      const name = reader.usages.get(id)?.[column];
      return option.trimmedText('id') === SUBSTITUTE_MARK + name;
    });
  return findBy('position') ?? findBy('code');
}

function readAlternateProduct(reader: Reader, item: EntityView): void {
  const product = reader.products.get(item.refId('base'))?.id;
  const substitute = reader.products.get(item.refId('alternate'))?.id;
  if (product === undefined || substitute === undefined) return;
  reader.addRow('substitutes', { product, substitute, basis: item.text('basis') }, [item.id]);
  reader.graph.markImported(item);
}

/** A file's statement that one usage may replace another. */
interface SubstituteReading {
  /** The instance that states it. */
  item: EntityView;
  /** The usage that is replaced. */
  baseId: number;
  /** The substitute's own usage. */
  usage: EntityView;
  basis: string;
}

function addUsageSubstitute(
  reader: Reader,
  { item, baseId, usage, basis }: SubstituteReading,
): SubstituteRow | undefined {
  const base = reader.usages.get(baseId);
  const substitute = reader.definitions.get(usage.refId('related'));
  if (!base || !substitute) return undefined;
  const { product: assembly, ...baseCells } = ownerCells(reader, baseId)!;
  const { row: version, definitions } = substitute.version;
  const cells = { assembly, ...baseCells, substitute: version.product, substituteVersion: version.id, basis };
  const row = reader.addRow('substitutes', cells, [item.id]);
  readQuantity(reader, row, base, usage);
  const assemblyContext = reader.definitions.get(usage.refId('relating'))?.context ?? '';
  if (impliedComponent(definitions, assemblyContext) !== substitute) {
    reader.reportApproximation(row, 'substitute', {
      ru: `В файле заменитель взят в контексте ${quote(substitute.context)}, а в книге берётся в контексте сборки`,
      en: `The file takes the substitute in the context ${quote(substitute.context)}, and a workbook takes it in the assembly's`,
    });
  }
  reader.graph.markImported(item, usage);
  return row;
}

/** Количество and Единица stay blank if they are the same as in the usage that is replaced. */
function readQuantity(reader: Reader, row: SubstituteRow, base: RowOf<'usages'>, usage: EntityView): void {
  const measure = usage.ref('quantity');
  const quantity = measure ? numberOf(measure.get('value_component')) : 1;
  const unit = measure ? reader.units.symbolOf(measure.refId('unit_component')) : PIECE.symbol;
  const isInOtherUnit = unit !== base.unit;
  if (isInOtherUnit) row.unit = unit;
  if (quantity !== base.quantity || (isInOtherUnit && reader.since(3))) row.quantity = quantity;
  reader.graph.markImported(measure);
  if (quantity !== undefined) return;

  const text = measure?.text('value_component') ?? '';
  const isBlankLikeBase = text === NOT_SPECIFIED && base.quantity === undefined;
  if (isBlankLikeBase) return;
  reader.reportApproximation(row, 'quantity', {
    ru: `Количество заменителя в файле не число (${quote(text)}); ячейка оставлена пустой`,
    en: `The substitute's quantity is no number (${quote(text)}); the cell was left empty`,
  });
}
