const signsOf = (text: string) => (/[\ud800-\udbff]/.test(text) ? [...text] : text);

/**
 * Whether a text fits a pattern in which `#` is a digit, `?` any character and `*` any run of them. Only the last `*`
 * is ever gone back to, so no pattern takes longer than the product of the two lengths.
 */
export function fitsPattern(typed: string, written: string): boolean {
  const text = signsOf(typed);
  const pattern = signsOf(written);
  let at = 0;
  let place = 0;
  let star = -1;
  let resume = 0;
  while (at < text.length) {
    const sign = text[at]!;
    const wanted = pattern[place++];
    if (wanted === '*') [star, resume] = [place, at];
    else if (wanted === '?' || (wanted === '#' ? sign >= '0' && sign <= '9' : wanted === sign)) at++;
    else if (star < 0) return false;
    else [at, place] = [++resume, star];
  }
  while (pattern[place] === '*') place++;
  return place === pattern.length;
}
