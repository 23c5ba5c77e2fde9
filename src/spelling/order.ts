let collator: Intl.Collator | undefined;

const isNumber = (text: string) => /^\d{1,15}$/.test(text);

/** Alphabetical order, in which 2 comes before 10. Most positions are plain numbers, and need no collator loaded. */
export function inOrder(a: string, b: string): number {
  if (a === b) return 0;
  if (isNumber(a) && isNumber(b)) return Number(a) - Number(b);
  return (collator ??= new Intl.Collator('ru', { numeric: true })).compare(a, b);
}
