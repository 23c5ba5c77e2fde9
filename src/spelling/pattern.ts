const HIGH_SURROGATE = /[\ud800-\udbff]/;

/** A string is indexed by UTF-16 units, so one that has surrogate pairs must be split into whole characters. */
const charactersOf = (text: string): ArrayLike<string> => (HIGH_SURROGATE.test(text) ? [...text] : text);

function fitsSymbol(character: string, symbol: string | undefined): boolean {
  if (symbol === '?') return true;
  if (symbol === '#') return character >= '0' && character <= '9';
  return character === symbol;
}

/**
 * Whether a text fits a pattern in which `#` is a digit, `?` any character and `*` any run of them. The search
 * backtracks only to the last `*`, so no pattern takes longer than the product of the two lengths.
 */
export function fitsPattern(text: string, pattern: string): boolean {
  const characters = charactersOf(text);
  const symbols = charactersOf(pattern);
  let textIndex = 0;
  let patternIndex = 0;
  // The index in the pattern just after the latest `*`.
  let afterStar: number | undefined;
  // The index in the text just after the run that this `*` matches so far.
  let runEnd = 0;
  while (textIndex < characters.length) {
    const symbol = symbols[patternIndex];
    if (symbol === '*') {
      patternIndex++;
      afterStar = patternIndex;
      runEnd = textIndex;
    } else if (fitsSymbol(characters[textIndex]!, symbol)) {
      patternIndex++;
      textIndex++;
    } else if (afterStar !== undefined) {
      // Let the `*` match one more character, and try the rest of the pattern again.
      runEnd++;
      textIndex = runEnd;
      patternIndex = afterStar;
    } else {
      return false;
    }
  }
  while (symbols[patternIndex] === '*') patternIndex++;
  return patternIndex === symbols.length;
}
