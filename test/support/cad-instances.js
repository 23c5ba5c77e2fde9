// Pieces of STEP files as CAD systems write them.
import { part } from './step';

/** A usage of #22 in #12 that has a placement. It takes the numbers `n` to `n + 2`. */
export const placedUsage = (n) => `#${n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('N${n}','','',#12,#22,$);
#${n + 1}=PRODUCT_DEFINITION_SHAPE('','',#${n});
#${n + 2}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION($,#${n + 1});`;

export const TWO_PARTS = [part(10, 'A'), part(20, 'B')];

/** B of `TWO_PARTS` in A. `rest` is the description and the reference designator. */
export const occurrenceOfB = (n, rest = "'',$") =>
  `#${n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('NAUO${n}','B:${n}',${rest.replace(',', ',#12,#22,')});`;

/** A property of instance `target`, whose representation has these items. */
export const attribute = (target, name, items) =>
  `#50=PROPERTY_DEFINITION('${name}','',#${target});#51=PROPERTY_DEFINITION_REPRESENTATION(#50,#52);#52=REPRESENTATION('${name === 'material property' ? 'material name' : ''}',(${items.map((_, at) => `#${60 + at}`)}),#53);#53=REPRESENTATION_CONTEXT('','');${items.map((item, at) => `#${60 + at}=${item};`).join('')}`;
