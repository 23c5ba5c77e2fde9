// Words that the schemas' rules or our own mapping give a meaning to, and that a cell therefore cannot use freely.
import { WHOLE_SHAPE } from '../sheets/vocabulary';

const words = (...list: string[]) => {
  const set = new Set(list);
  return (text: string): boolean => set.has(text);
};

/** Each of these obliges a product to have instances that no workbook gives it, or is a base category. */
export const isReservedCategory = words(
  'part',
  'raw material',
  'document',
  'tool',
  'functionality',
  'conceptual product',
  'conceptual design',
  'alternative solution',
  'requirement',
  'physically realized product',
  'ply',
  'ply laminate',
  'filament laminate',
  'processed core',
  'composite assembly',
  'additive manufacturing support structure',
);

export const isReservedRelation = words(
  'definition usage',
  'geometrical relationship',
  'definition replacement',
  'solution alternative definition',
  'collection membership',
  'design constraint association',
  'selected instance usage',
  'tool part relationship',
  'mating membership',
  'decomposition',
  'functionality',
  'occurrence',
  'realization',
  'specialization',
  'final specification',
  'physical realization',
  'physical occurrence usage',
  'compound feature ordering',
  'constituent',
  'shape aspect occurrence',
);

export const isReservedRole = words('general tolerance definition', 'equivalence');

export const isReservedDocumentKind = (text: string): boolean => /^configuration controlled document/.test(text);

/** Representations of these names must have a fixed content. */
const isConstrainedRepresentation = words(
  'centre of mass',
  'treatment result',
  'coating layer',
  'surface texture',
  'default tolerances',
  'default thickness',
  'full model change',
  'document property',
  'document content',
  'document creation',
  'document format',
  'document size',
  'lower limit',
  'upper limit',
  'boolean',
  'shape aspect definition',
  'external definition',
);

/** What CAD systems call a property whose real name is elsewhere, or that describes the geometry. */
export const isGenericPropertyName = (text: string): boolean =>
  !(text.charCodeAt(0) > 127) && /^(|none|user defined attribute|material property)$/i.test(text);
export const isValidationProperty = (text: string): boolean => /[ _]validation[ _]property$/i.test(text);

export const isReservedProperty = (text: string): boolean =>
  text.charCodeAt(0) < 128 &&
  (isConstrainedRepresentation(text) || isGenericPropertyName(text) || isValidationProperty(text));

export const isReservedConditions = words('document parameters', 'default setting');

/** What the protocols and CAD systems put in `application_context`. It reads as конструкторский. */
export const isStockApplication = (text: string): boolean =>
  /^(|none|unknown|unspecified|design)$|automotive[ _]|config(uration)?[ _]control|managed[ _]model|mechanical[ _](design|parts)|^ap2\d\d/i.test(
    text,
  );

/** What CAD systems call the context of an ordinary definition. */
export const isStockContextName = (text: string): boolean =>
  /^(|none|unspecified|design|detailed design|(part|assembly) definition)$/i.test(text);

/** AP242 allows these only beside a definition's own context, or only at one stage. */
const isViewContext = words(
  'geometrical dimensioning and tolerancing representation',
  'machining feature',
  'material specification',
  'model based 3D annotation presentation',
  'model based product geometry',
  'process state',
  'surface finish',
);

export const isReservedContext = (text: string): boolean => isViewContext(text) || isStockApplication(text);

/** The schemas attach rules to a context that is named as a kind of definition. */
export const isReservedContextName = (text: string): boolean =>
  isStockContextName(text) || isViewContext(text) || /^[ -~]*(definition|occurrence|usage)$/.test(text);

export const isReservedElement = words(WHOLE_SHAPE, 'coating layer');

/** What CAD systems call any shape. */
export const isStockShapeText = (text: string): boolean =>
  /^(|none|unspecified|unknown|name|placement\b[^]*|nauo prddfn|shape for [^]*|[^]* shape)$/i.test(text.trim());

/** Marks a version relationship that stands for a product relationship, which AP214 lacks. */
export const PRODUCT_LEVEL_MARK = 'product relationship:';

/** What CAD systems put where they have nothing to say. */
export const isFiller = (text: string): boolean =>
  /^(none|any|unspecified|not[ _]specified|unknown|last_version|design|part definition|user defined attribute|(NAUO|#)\d+)$/i.test(
    text.trim(),
  );
