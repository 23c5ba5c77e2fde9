// Reference designators, which name the parts on a circuit diagram: `R1`, `R1, R2`, `C1…C5`.

/** `R1`, `DD12A` or `U$3`. The first group is the letter code. */
const DESIGNATOR = /^([\p{Lu}_]{1,6}\$?)(\d{1,4})[A-Za-z]?$/u;
/** `C1…C5` or `C1-5`. The groups are the letter code, the first number and the last. */
const RANGE = /^([\p{Lu}_]{1,6})(\d{1,4})(?:…|\.{2,3}|[-–—÷~])(?:\1)?(\d{1,4})$/u;
const SPACED_RANGE_SIGN = /\s*(…|\.{2,3}|[-–—÷~])\s*/g;
const SEPARATOR = /[\s,;*]+/;
/** A separator, an ellipsis, or a hyphen before a letter code, as in `C1-C5`. */
const SIGN_OF_LIST = /[,;\s…]|\.\.|-\p{Lu}/u;
/** The commonest letter codes of ГОСТ 2.710, and their English equivalents. */
const COMMON_CODE = /^([RCLDUQJKXYFPTSGBСКХРТ]|D[ADS]|V[DTS]|X[PSTW]|S[ABW]|FU|FB|HL|[ZB]Q|TP|IC|JP|CN|RN|RV|LED)$/;
const MAX_RANGE_LENGTH = 1000;

/** `C1…C3` gives `C1`, `C2` and `C3`. */
function expandRange(token: string): string[] | undefined {
  const match = RANGE.exec(token);
  if (!match) return undefined;
  const [, code, first, last] = match;
  const length = Number(last) - Number(first) + 1;
  if (length < 2 || length > MAX_RANGE_LENGTH) return undefined;
  return Array.from({ length }, (_, index) => `${code}${Number(first) + index}`);
}

/** Returns each designator that a cell lists, or undefined if the cell holds anything else. */
export function designatorsIn(text: string): string[] | undefined {
  const tokens = text.replace(SPACED_RANGE_SIGN, '$1').split(SEPARATOR).filter(Boolean);
  const designators: string[] = [];
  for (const token of tokens) {
    if (DESIGNATOR.test(token)) {
      designators.push(token);
      continue;
    }
    const range = expandRange(token);
    if (!range) return undefined;
    for (const designator of range) designators.push(designator);
  }
  return designators.length > 0 ? designators : undefined;
}

function hasCommonCode(designator: string): boolean {
  const code = DESIGNATOR.exec(designator)?.[1] ?? '';
  return COMMON_CODE.test(code);
}

/**
 * Whether more than half of the designators have a common letter code. `LM358` and `М8` look like designators too, so
 * a cell must pass this test unless its header says that it holds designators.
 */
export function haveCommonCodes(designators: readonly string[]): boolean {
  return designators.filter(hasCommonCode).length > designators.length / 2;
}

/** `C1…C5` and `DD1, DD2` are lists. `P1-20` is not taken for one, since it may be a part number. */
export function isDesignatorList(text: string): boolean {
  if (!SIGN_OF_LIST.test(text)) return false;
  const designators = designatorsIn(text);
  return designators !== undefined && designators.length > 1 && haveCommonCodes(designators);
}
