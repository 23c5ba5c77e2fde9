import { XlsxEditor } from '../grid/xlsx/editor';
import type { Definition, Model, Product } from '../model/model';
import type { Finding } from '../problems/finding';
import { DESIGN_CONTEXT } from '../sheets/vocabulary';
import { nearest } from '../spelling/speller';
import { componentsOf } from './demand';
import { DEFAULT_FONT } from './drawing';
import { printMaterials } from './materials';
import { noSuchAssembly, severalTops } from './problems';
import { printPurchased } from './purchased';
import { printSpec } from './spec';
import { printTotals } from './totals';

const FORMS = { spec: printSpec, purchased: printPurchased, materials: printMaterials, totals: printTotals };

export type FormName = keyof typeof FORMS;

export interface BomChoices {
  form: FormName;
  /** The designation of one assembly. By default, a спецификация is made for each, and the rest for the top products. */
  assembly?: string;
  /** How many products a batch has. */
  count?: number;
}

/** Documents are made from the design structure, or else from the only one that there is. */
export function assembliesIn({ definitions }: Model): Definition[] {
  const all = definitions.filter(({ usages }) => usages.some(({ makeFrom }) => !makeFrom));
  const design = all.filter(({ context }) => context === DESIGN_CONTEXT);
  return design.length > 0 ? design : all;
}

/** Of a product with several versions, the last one listed is the current one. */
const current = (definitions: Definition[]) => [
  ...new Map(definitions.map((each) => [each.version.product, each])).values(),
];

export async function printBom(
  model: Model,
  { form, assembly, count = 1 }: BomChoices,
): Promise<{ findings: Finding[]; output?: Uint8Array }> {
  const assemblies = assembliesIn(model);
  const used = new Set<Product>();
  for (const each of assemblies) for (const { component } of componentsOf(each)) used.add(component.version.product);
  const idOf = ({ version }: Definition) => version.product.row.id;
  // A lone part has materials and totals too.
  const pool = assemblies.length > 0 || form === 'spec' || form === 'purchased' ? assemblies : model.definitions;
  const tops = current(
    pool.filter((each) => (assembly === undefined ? !used.has(each.version.product) : idOf(each) === assembly)),
  );
  if (tops.length === 0)
    return { findings: [noSuchAssembly({}, { id: assembly, near: assembly && nearest(assembly, pool.map(idOf)) })] };
  const { sheets, findings } = FORMS[form]({ model, tops, isChosen: assembly !== undefined, count });
  const output = await XlsxEditor.create(sheets, DEFAULT_FONT);
  const isSummed = tops.length > 1 && (form === 'materials' || form === 'totals');
  return { findings: isSummed ? [severalTops({}, tops.map(idOf)), ...findings] : findings, output };
}
