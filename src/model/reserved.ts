// Words that the schemas' rules or our own mapping give a meaning to, and that a cell therefore cannot use freely.
import { WHOLE_SHAPE } from '../sheets/vocabulary';

/** Makes a test for whether a text is exactly one of these words. */
function oneOf(...words: string[]): (text: string) => boolean {
  const set = new Set(words);
  return (text) => set.has(text);
}

/** The base categories, and those for which a schema requires instances that a workbook cannot describe. */
export const isReservedCategory = oneOf(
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

export const isReservedRelation = oneOf(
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

export const isReservedRole = oneOf('general tolerance definition', 'equivalence');

export const isReservedDocumentKind = (text: string): boolean => text.startsWith('configuration controlled document');

/** Representations of these names must have a fixed content. */
const isConstrainedRepresentation = oneOf(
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

const FIRST_NON_ASCII = 128;

/** Every reserved name is in English, so this quick test rules out most property names. */
const startsWithAscii = (text: string): boolean => text.charCodeAt(0) < FIRST_NON_ASCII;

/** What CAD systems call a property whose real name is elsewhere. */
export function isGenericPropertyName(text: string): boolean {
  if (text === '') return true;
  return startsWithAscii(text) && /^(none|user defined attribute|material property)$/i.test(text);
}

/** What CAD systems call a property that describes the geometry, such as `geometric validation property`. */
export const isValidationProperty = (text: string): boolean => /[ _]validation[ _]property$/i.test(text);

export function isReservedProperty(text: string): boolean {
  if (!startsWithAscii(text)) return false;
  return isConstrainedRepresentation(text) || isGenericPropertyName(text) || isValidationProperty(text);
}

export const isReservedConditions = oneOf('document parameters', 'default setting');

const PLACEHOLDER_APPLICATION = /^(|none|unknown|unspecified|design)$/i;

/** Matches the name of an application protocol, such as `automotive_design` or `AP242`. */
const PROTOCOL_NAME =
  /automotive[ _]|config(uration)?[ _]control|managed[ _]model|mechanical[ _](design|parts)|^ap2\d\d/i;

/** What the protocols and CAD systems put in `application_context`. Import reads it as конструкторский. */
export const isGenericApplication = (text: string): boolean =>
  PLACEHOLDER_APPLICATION.test(text) || PROTOCOL_NAME.test(text);

/** What CAD systems call the context of an ordinary definition. */
export const isGenericContextName = (text: string): boolean =>
  /^(|none|unspecified|design|detailed design|(part|assembly) definition)$/i.test(text);

/** AP242 allows these context names only in addition to a definition's own context, or only at one stage. */
const isViewContext = oneOf(
  'geometrical dimensioning and tolerancing representation',
  'machining feature',
  'material specification',
  'model based 3D annotation presentation',
  'model based product geometry',
  'process state',
  'surface finish',
);

export const isReservedContext = (text: string): boolean => isViewContext(text) || isGenericApplication(text);

/** The schemas attach rules to a context with an ASCII name such as `part definition` or `part occurrence`. */
const DEFINITION_KIND_NAME = /^[ -~]*(definition|occurrence|usage)$/;

export const isReservedContextName = (text: string): boolean =>
  isGenericContextName(text) || isViewContext(text) || DEFINITION_KIND_NAME.test(text);

export const isReservedElement = oneOf(WHOLE_SHAPE, 'coating layer');

/** What CAD systems call any shape, such as `Placement #12`, `NAUO PRDDFN` or `Shape for Bracket`. */
export const isGenericShapeText = (text: string): boolean =>
  /^(|none|unspecified|unknown|name|placement\b[^]*|nauo prddfn|shape for [^]*|[^]* shape)$/i.test(text.trim());

/** Marks a version relationship that stands for a product relationship, which AP214 lacks. */
export const PRODUCT_LEVEL_MARK = 'product relationship:';

/** What CAD systems put in a text that they have no value for, such as `NONE`, `NAUO12` or `#12`. */
export const isFiller = (text: string): boolean =>
  /^(none|any|unspecified|not[ _]specified|unknown|last_version|design|part definition|user defined attribute|(NAUO|#)\d+)$/i.test(
    text.trim(),
  );
