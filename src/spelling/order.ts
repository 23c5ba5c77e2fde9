let collator: Intl.Collator | undefined;

const isWholeNumber = (text: string) => /^\d{1,15}$/.test(text);

/** Compares texts alphabetically, but runs of digits as numbers: 2 comes before 10. */
export function compareNaturally(a: string, b: string): number {
  if (a === b) return 0;
  // Most positions are plain numbers, and comparing them here saves loading the collator.
  if (isWholeNumber(a) && isWholeNumber(b)) return Number(a) - Number(b);
  collator ??= new Intl.Collator('ru', { numeric: true });
  return collator.compare(a, b);
}
