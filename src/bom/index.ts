import { XlsxEditor } from '../grid/xlsx/editor';
import type { Definition, Model } from '../model/model';
import { designationOf, hasComponents } from '../model/structure';
import { isError, type Finding } from '../problems/finding';
import { nearest } from '../spelling/speller';
import { pieces } from '../units/quantity';
import { doubtsAmong, remarksOn } from './doubts';
import { DEFAULT_FONT } from './drawing';
import { printMaterials } from './materials';
import { noSuchAssembly, partsUnplaced, severalTops, versionTaken } from './problems';
import { printPurchased } from './purchased';
import type { BomRequest, Printed } from './request';
import { printSpec } from './spec';
import { assembliesIn, currentOf, loneParts, summedProducts, topAssemblies } from './tops';
import { printTotals } from './totals';

/**
 * - `spec`: спецификация.
 * - `purchased`: ведомость покупных изделий.
 * - `materials`: ведомость материалов.
 * - `totals`: a plain table of how many of each product there are.
 */
export type FormName = 'spec' | 'purchased' | 'materials' | 'totals';

const FORMS: Record<FormName, (request: BomRequest) => Printed> = {
  spec: printSpec,
  purchased: printPurchased,
  materials: printMaterials,
  totals: printTotals,
};

export const isFormName = (name: string): name is FormName => Object.hasOwn(FORMS, name);

export interface BomChoices {
  /** The document to make. */
  form: FormName;
  /** The designation of one assembly. By default, a спецификация is made for each, and the rest for the top products. */
  assembly?: string;
  /** How many products a batch has. One by default. */
  count?: number;
}

export interface Bom {
  findings: Finding[];
  output?: Uint8Array;
}

/** Whether a form has masses or norms in it, and not only quantities. */
export const hasMasses = (form: FormName): boolean => form === 'materials' || form === 'totals';

function chosenAmong(model: Model, pool: readonly Definition[], id: string): Definition[] {
  const isNamed = (each: Definition) => designationOf(each) === id;
  const assemblies = assembliesIn(model).filter(isNamed);
  return currentOf(assemblies.length > 0 ? assemblies : pool.filter(isNamed));
}

/** `warnings` are those about the model's figures. The ones that bear on this form are passed on. */
export async function printBom(
  model: Model,
  { form, assembly, count = 1 }: BomChoices,
  warnings: readonly Finding[],
): Promise<Bom> {
  // A part has materials and totals too.
  const pool = hasMasses(form) ? model.definitions : assembliesIn(model);
  const isChosen = assembly !== undefined;
  const tops = isChosen
    ? chosenAmong(model, pool, assembly)
    : hasMasses(form)
      ? summedProducts(model)
      : topAssemblies(pool);
  if (tops.length === 0) {
    const near = assembly && nearest(assembly, pool.map(designationOf));
    return { findings: [noSuchAssembly({}, { id: assembly, near })] };
  }
  const isWhole = !isChosen && form !== 'spec' && tops.some(hasComponents);
  const unplaced = isWhole ? loneParts(model).map(designationOf) : [];
  const doubts = doubtsAmong(model, warnings);
  const request = { model, tops, isChosen, batch: pieces(count), remarks: remarksOn(doubts), unplaced };
  const { sheets, findings, definitions } = FORMS[form](request);
  if (findings.some(isError)) return { findings: findings.filter(isError) };
  const versioned = tops.filter(({ version }) => version.product.versions.length > 1);
  const printed = new Set(definitions.map(({ version }) => version));
  return {
    findings: [
      ...(unplaced.length > 0 ? [partsUnplaced({}, unplaced)] : []),
      ...(tops.length > 1 && hasMasses(form) ? [severalTops({}, tops.map(designationOf))] : []),
      ...versioned.map(({ version }) => versionTaken({}, version)),
      ...findings,
      ...doubts.filter(({ definition }) => printed.has(definition.version)).map(({ finding }) => finding),
    ],
    output: await XlsxEditor.create(sheets, DEFAULT_FONT),
  };
}
