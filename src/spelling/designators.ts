// Positions on a circuit diagram: `R1`, `R1, R2`, `C1…C5`.

const ONE = /^([\p{Lu}_]{1,6}\$?)(\d{1,4})[A-Za-z]?$/u;
const RANGE = /^([\p{Lu}_]{1,6})(\d{1,4})(?:…|\.{2,3}|[-–—÷~])(?:\1)?(\d{1,4})$/u;
/** ГОСТ 2.710's commonest codes, and their English fellows. */
const USUAL = /^([RCLDUQJKXYFPTSGBСКХРТ]|D[ADS]|V[DTS]|X[PSTW]|S[ABW]|FU|FB|HL|[ZB]Q|TP|IC|JP|CN|RN|RV|LED)$/;
const MAX_RANGE_LENGTH = 1000;

/** Each designator that a cell lists. Nothing if it holds anything else. */
export function designatorsIn(text: string): string[] | undefined {
  const found: string[] = [];
  for (const token of text
    .replace(/\s*(…|\.{2,3}|[-–—÷~])\s*/g, '$1')
    .split(/[\s,;*]+/)
    .filter(Boolean)) {
    const [, prefix, from = '', to = ''] = RANGE.exec(token) ?? [];
    const length = Number(to) - Number(from) + 1;
    if (ONE.test(token)) found.push(token);
    else if (prefix && length > 1 && length <= MAX_RANGE_LENGTH)
      for (let at = 0; at < length; at++) found.push(prefix + (Number(from) + at));
    else return undefined;
  }
  return found.length > 0 ? found : undefined;
}

/** `LM358` and `М8` have the form too, so where a header does not vouch for a cell its codes must be usual ones. */
export function areUsual(designators: readonly string[]): boolean {
  const usual = designators.filter((each) => USUAL.test(ONE.exec(each)?.[1] ?? ''));
  return usual.length * 2 > designators.length;
}

/** `P1-20` may be a part's number, but `C1…C5` and `DD1, DD2` are not. */
export function isDesignatorList(text: string): boolean {
  const designators = /[,;\s…]|\.\.|-\p{Lu}/u.test(text) ? designatorsIn(text) : undefined;
  return designators !== undefined && designators.length > 1 && areUsual(designators);
}
