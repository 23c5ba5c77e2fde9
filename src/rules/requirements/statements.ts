// What each version says of a requirement's subject.
import { groupBy, obtain } from '../../collections/multimap';
import {
  productOf,
  type DocumentLink,
  type Model,
  type Product,
  type Property,
  type PropertyValue,
  type Usage,
  type Version,
} from '../../model/model';
import { valueOf } from '../../model/stated';
import { hasComponents } from '../../model/structure';
import { fieldsOf, type Row } from '../../sheets/book';
import { commonProperty, ROUGHNESS, roughnessParameter } from '../../sheets/common-properties';
import { NO_VALUE, usageUnit, valueOfQuantity, type Value } from '../../sheets/values';
import { skeleton } from '../../spelling/look-alikes';
import type { Subject } from './subject';

/** A cell that says what is required, or that should. */
export interface StatedCell {
  row: Row;
  column: string;
  value: Value;
  /** Of a roughness: `Ra` or `Rz`. */
  parameter?: string;
}

/** Nothing where the subject cannot apply: a top product has no position. */
export type Finder = (version: Version) => readonly StatedCell[] | undefined;

const textAt = (row: Row, column: string, text: string): StatedCell => ({
  row,
  column,
  value: { ...NO_VALUE, value: text },
});

/** Drawings by the former ГОСТ 2.309 give Ra with no symbol. */
const parameterOf = ({ row }: PropertyValue) => roughnessParameter(row) ?? 'Ra';

/** A name no longer than this is a symbol, whose case matters: `D` is not `d`. */
const MAX_SYMBOL_LENGTH = 2;

function propertyFinder(name: string): Finder {
  const common = commonProperty(name);
  const wanted = roughnessParameter({ name, representation: '' });
  const verdicts = new Map<string, boolean>();
  const isSpelling = (other: string) =>
    name.length > MAX_SYMBOL_LENGTH ? skeleton(other) === skeleton(name) : other === name;
  const isNamed = ({ row, common: own }: Property) =>
    common ? own === common : obtain(verdicts, row.name, () => isSpelling(row.name));
  return ({ definitions }) => {
    const found: StatedCell[] = [];
    for (const { properties } of definitions) {
      for (const property of properties) {
        if (!isNamed(property)) continue;
        for (const value of property.values) {
          const parameter = common === ROUGHNESS ? parameterOf(value) : undefined;
          if (!wanted || parameter === wanted)
            found.push({ row: value.row, column: 'value', value: valueOf(value), parameter });
        }
      }
    }
    return found;
  };
}

function ownColumnFinder(sheet: 'products' | 'versions', key: string): Finder {
  return ({ row: own, product }) => {
    const row = sheet === 'products' ? product.row : own;
    const field = key === 'kind' ? product.kind : fieldsOf(row)[key];
    const texts = typeof field === 'object' && field.length > 0 ? field : [String(field)];
    return texts.map((text) => textAt(row, key, text));
  };
}

function usageStatement({ row, quantity }: Usage, key: string): StatedCell {
  if (key === 'quantity') return { row, column: key, value: quantity ? valueOfQuantity(quantity) : NO_VALUE };
  return textAt(row, key, key === 'unit' ? usageUnit(row).symbol : String(fieldsOf(row)[key]));
}

export class Statements {
  private links?: Map<Product, DocumentLink[]>;
  private usages?: Map<Version, Usage[]>;

  constructor(private readonly model: Model) {}

  finderOf(subject: Subject): Finder {
    if (subject.is === 'property') return propertyFinder(subject.name);
    if (subject.is === 'document') return this.documentFinder(subject.kind);
    return subject.sheet === 'usages' ? this.usageFinder(subject.key) : ownColumnFinder(subject.sheet, subject.key);
  }

  private documentFinder(kind: string): Finder {
    this.links ??= groupBy(
      this.model.links.filter(({ target }) => target.is !== 'element'),
      ({ target }) => productOf(target as Version),
    );
    const { links } = this;
    const fits = ({ document, target }: DocumentLink, version: Version) =>
      (kind === '' || skeleton(document.own.kind) === skeleton(kind)) &&
      (target.is === 'product' || (target.is === 'definition' ? target.version : target) === version);
    return (version) =>
      (links.get(version.product) ?? [])
        .filter((link) => fits(link, version))
        .map(({ row }) => textAt(row, 'id', row.id));
  }

  private usageFinder(key: string): Finder {
    this.usages ??= groupBy(this.model.usages, ({ component }) => component.version);
    const { usages } = this;
    return (version) => {
      const places = usages.get(version)?.filter(({ makeFrom }) => !makeFrom) ?? [];
      if (places.length > 0) return places.map((usage) => usageStatement(usage, key));
      // A blank, an earlier version and a top assembly are where they belong with no place in an assembly.
      const isUsedOtherwise = version.product.versions.some((each) => usages.has(each));
      return isUsedOtherwise || version.definitions.some(hasComponents) ? undefined : [];
    };
  }
}
