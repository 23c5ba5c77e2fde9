import { addTo } from '../collections/multimap';
import { productOf, type Model, type Product } from '../model/model';
import { outdatedMeasures, outdatedOffers } from '../model/outdated';
import { shortNorms } from '../model/roll-up/norms';

/** What a form says beside a product whose figures are in doubt. Paper travels without the warnings of its making. */
export function remarksOn(model: Model): Map<Product, string[]> {
  const remarks = new Map<Product, string[]>();
  for (const { definition, common } of outdatedOffers(model))
    addTo(remarks, productOf(definition), `${common.name.toLowerCase()} принята по прежним данным`);
  for (const product of outdatedMeasures(model).keys()) addTo(remarks, product, 'измерение устарело');
  for (const { usage } of shortNorms(model)) addTo(remarks, productOf(usage.assembly), 'норма расхода меньше массы');
  return remarks;
}
