// Writes the rows of Состав. read-usages.ts reads them back.
import { addToCount } from '../../collections/multimap';
import type { Definition, Usage } from '../../model/model';
import { Integer } from '../../part21/values';
import { usageUnit } from '../../sheets/values';
import { PIECE, type Unit } from '../../units/unit';
import { RANKINGS } from '../forms/alternative-blanks';
import { firstOccurrenceOf, isShownInCadTree, withoutOccurrenceSuffix } from '../forms/cad-tree';
import { quantityRef } from '../forms/units';
import { isSerial, POSITION_MARK } from '../forms/usage-conventions';
import { optional, type Topic, type Writer } from '../topic';
import { readUsages } from './read-usages';

export const usageTopic: Topic<Usage> = {
  nodes: (model) => model.usages,
  record(usage, writer) {
    const { row, assembly, component } = usage;
    const quantity = usage.quantity?.number;
    const unit = usageUnit(row);
    const id = row.code || unusedSerial(assembly, writer);
    const relationship = {
      id,
      name: needsName(row.code, writer) ? id : '',
      description: optional(row.note),
      relating: writer.ref(assembly),
      related: writer.ref(component),
    };
    if (usage.makeFrom) {
      return {
        entity: 'MAKE_FROM_USAGE_OPTION',
        ...relationship,
        ranking: new Integer(RANKINGS.preferred),
        ranking_rationale: row.position === '' ? '' : POSITION_MARK + row.position,
        quantity: quantityRef(quantity, unit, writer),
      };
    }
    const occurrence = { ...relationship, reference_designator: optional(row.position) };
    if (!statesQuantity(usage, unit, writer)) return { entity: 'NEXT_ASSEMBLY_USAGE_OCCURRENCE', ...occurrence };
    return {
      entity: ['NEXT_ASSEMBLY_USAGE_OCCURRENCE', 'QUANTIFIED_ASSEMBLY_COMPONENT_USAGE'],
      ...occurrence,
      quantity: quantityRef(quantity, unit, writer),
    };
  },
  read: readUsages,
};

/** An id for a usage that has no Код. It gets leading zeros until it differs from every code in the assembly. */
function unusedSerial(assembly: Definition, writer: Writer): string {
  const { codes } = siblingsIn(assembly);
  let serial = String(writer.nextId);
  while (codes.has(serial)) serial = `0${serial}`;
  return serial;
}

/** Whether a Код looks like an id that export makes up. It is then repeated as the name, so that import keeps it. */
function needsName(code: string, writer: Writer): boolean {
  if (isSerial(code)) return true;
  return Boolean(writer.hasCadTree && firstOccurrenceOf(code));
}

function statesQuantity(usage: Usage, unit: Unit, writer: Writer): boolean {
  // In a CAD tree each piece is an occurrence of its own.
  if (writer.hasCadTree && isShownInCadTree(usage)) return false;
  const isOnePiece = usage.quantity?.number === 1 && unit.symbol === PIECE.symbol;
  if (!isOnePiece) return true;
  // Import would fold rows that are alike into one, unless they state their quantity.
  const alikeCount = siblingsIn(usage.assembly).countsByFoldKey.get(foldKeyOf(usage));
  return alikeCount !== 1;
}

/** Import would take usages of one assembly that have the same key for occurrences of one row. */
const foldKeyOf = ({ row, component }: Usage) =>
  `${component.version.row.index} ${withoutOccurrenceSuffix(row.position)}`;

/** The codes and the fold keys of all the usages of one assembly. */
interface Siblings {
  codes: Set<string>;
  countsByFoldKey: Map<string, number>;
}

const siblingsByAssembly = new WeakMap<Definition, Siblings>();

function siblingsIn(assembly: Definition): Siblings {
  const known = siblingsByAssembly.get(assembly);
  if (known) return known;
  const siblings: Siblings = { codes: new Set(), countsByFoldKey: new Map() };
  for (const usage of assembly.usages) {
    siblings.codes.add(usage.row.code);
    addToCount(siblings.countsByFoldKey, foldKeyOf(usage));
  }
  siblingsByAssembly.set(assembly, siblings);
  return siblings;
}
