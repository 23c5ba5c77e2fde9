import type { Substitute } from '../../model/model';
import { numberOf } from '../../part21/values';
import type { Fields } from '../../sheets/book';
import { usageUnit } from '../../sheets/values';
import { parseUnit, PIECE } from '../../units/unit';
import { ownerCells } from '../forms/owners';
import { amountRef } from '../forms/units';
import type { Item } from '../graph';
import type { Reader } from '../reader';
import { optional, type Topic } from '../topic';

export const substituteTopic: Topic<Substitute> = {
  nodes: (model) => model.substitutes,
  record({ row, base, substitute }, writer) {
    if (base.is === 'product')
      return {
        entity: 'ALTERNATE_PRODUCT_RELATIONSHIP',
        name: 'alternate',
        alternate: writer.ref(substitute),
        base: writer.ref(base),
        basis: row.basis,
      };
    // It is no next_assembly_usage_occurrence, so that no receiver counts it or draws it.
    const usage = writer.add({
      entity: 'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE',
      id: `substitute ${row.position}`,
      name: '',
      relating: writer.ref(base.assembly),
      related: writer.ref(substitute),
      quantity: amountRef(
        row.quantity ?? base.quantity?.number,
        parseUnit(row.unit || usageUnit(base.row).symbol),
        writer,
      ),
    });
    return {
      entity: 'ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE',
      name: 'substitute',
      definition: optional(row.basis),
      base: writer.ref(base),
      substitute: usage,
    };
  },
  read: readSubstitutes,
};

function inPosition(reader: Reader, item: Item): Partial<Fields<'substitutes'>> | undefined {
  const [base, usage] = [reader.usages.get(item.refId('base')), item.ref('substitute')];
  const version = reader.definitions.get(usage?.refId('related') ?? -1)?.version.row;
  if (!base || !usage || !version) return undefined;
  const { product: assembly, ...address } = ownerCells(reader, item.refId('base'))!;
  const amount = usage.ref('quantity');
  const [quantity, unit] = amount
    ? [numberOf(amount.get('value_component')), reader.units.symbolOf(amount.refId('unit_component'))]
    : [1, PIECE.symbol];
  reader.graph.take(usage, amount);
  return {
    assembly,
    ...address,
    substitute: version.product,
    substituteVersion: version.id,
    basis: item.text('definition'),
    quantity: quantity === base.quantity ? undefined : quantity,
    unit: unit === base.unit ? '' : unit,
  };
}

function anywhere({ products }: Reader, item: Item): Partial<Fields<'substitutes'>> | undefined {
  const [product, substitute] = ['base', 'alternate'].map((end) => products.get(item.refId(end))?.id);
  return product === undefined || substitute === undefined
    ? undefined
    : { product, substitute, basis: item.text('basis') };
}

function readSubstitutes(reader: Reader): void {
  for (const [entity, read] of [
    ['ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE', inPosition],
    ['ALTERNATE_PRODUCT_RELATIONSHIP', anywhere],
  ] as const) {
    for (const item of reader.graph.all(entity)) {
      const cells = reader.since(2, item.id) && read(reader, item);
      if (!cells) continue;
      reader.add('substitutes', cells, [item.id]);
      reader.graph.take(item);
    }
  }
  reader.sort('substitutes', ([id]) => id);
}
