// Which products a document is made for.
import { groupBy } from '../collections/multimap';
import { productOf, type Definition, type Model, type Product } from '../model/model';
import { defaultDefinition } from '../model/resolver';
import { blanksOf, componentsOf, hasComponents, isIntangible, isStock, latestOf } from '../model/structure';
import { DESIGN_CONTEXT } from '../sheets/vocabulary';
import { compareNaturally } from '../spelling/order';

/** Documents are made from the design structure, or else from the only one that there is. */
export function assembliesIn({ definitions }: Model): Definition[] {
  const all = definitions.filter(hasComponents);
  const design = all.filter(({ context }) => context === DESIGN_CONTEXT);
  return design.length > 0 ? design : all;
}

/** One definition of each product: that of its latest version, in its default context if it has that. */
export function currentOf(definitions: readonly Definition[]): Definition[] {
  return [...groupBy(definitions, productOf).values()].map((own) => {
    const version = latestOf(own.map((each) => each.version))!;
    const rivals = own
      .filter((each) => each.version === version)
      .sort((a, b) => compareNaturally(a.context, b.context));
    return rivals.find((each) => each === defaultDefinition(version)) ?? rivals[0]!;
  });
}

/** Those of the assemblies that are components of no other. */
export function topAssemblies(assemblies: readonly Definition[]): Definition[] {
  const used = new Set(assemblies.flatMap(componentsOf).map(({ component }) => productOf(component)));
  return currentOf(assemblies.filter((each) => !used.has(productOf(each))));
}

/** The products that are there for the sake of another: as its blank, or as a substitute for something that it takes. */
function auxiliariesIn({ usages, substitutes }: Model): Set<Product> {
  const blanks = usages.filter(
    ({ makeFrom, assembly, component }) => makeFrom && productOf(assembly) !== productOf(component),
  );
  const auxiliaries = new Set(blanks.map(({ component }) => productOf(component)));
  const used = new Set(substitutes.length > 0 ? usages.map(({ component }) => productOf(component)) : []);
  for (const { base, substitute } of substitutes)
    if (base.is === 'usage' || used.has(base)) auxiliaries.add(productOf(substitute));
  return auxiliaries;
}

/** The products that go into nothing and have no components. A document or a spare material is none of them. */
export function loneParts(model: Model): Definition[] {
  const placed = auxiliariesIn(model);
  for (const { assembly, component, makeFrom } of model.usages) {
    if (!makeFrom) placed.add(productOf(assembly)).add(productOf(component));
  }
  const isPart = (each: Definition) => !isIntangible(each) && (!isStock(each) || blanksOf(each).length > 0);
  return currentOf(model.definitions.filter((each) => !placed.has(productOf(each)) && isPart(each)));
}

/** The products whose totals are added up: the top assemblies, or the lone parts if there are none. */
export function summedProducts(model: Model): Definition[] {
  const auxiliaries = auxiliariesIn(model);
  const tops = topAssemblies(assembliesIn(model)).filter((each) => !auxiliaries.has(productOf(each)));
  return tops.length > 0 ? tops : loneParts(model);
}
