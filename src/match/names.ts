// Names as CAD systems and people spell them.
import { skeleton } from '../spelling/look-alikes';

/** What CAD systems add to a file's name: a configuration, an extension, an occurrence's number. */
const CAD_TAIL =
  /([\s_(<]+(по умолчанию|default)\b.*|[\s_(<]+по умолчанию.*|\.(m3d|a3d|sldprt|sldasm|ipt|iam|prt|asm|catpart|stp|step)|\^.*|\s*<\d+>|:\d+)$/i;

export const withoutCadTail = (name: string): string => name.replace(CAD_TAIL, '').replace(CAD_TAIL, '') || name;

/** Equal for two spellings of a name. Figures keep their bounds: `М8×20` is not `М82×0`, nor `1,5` `15`. */
export function nameKey(name: string): string {
  const text = skeleton(withoutCadTail(name.trim()))
    .replace(/(?<=\d)\s*[×*Х]\s*(?=\d)/g, 'Х')
    .replace(/(?<=\d)[.,](?=\d)/g, 'ˌ');
  return (text.match(/[\dˌ]+|\p{L}+/gu) ?? []).join(' ').replace(/(?<=\p{L}) (?=\p{L})/gu, '');
}

/** What a CAD system calls a part that nobody has named. */
export const isStockName = (name: string): boolean =>
  /^(деталь|сборка|тело|компонент|изделие|part|assembly|assem|body|solid|component|product|compound)[\s_]*(\(?\d+\)?)?$/i.test(
    withoutCadTail(name.trim()),
  );

export const looksLikeDesignation = (id: string): boolean => /^\S*\d[.-]\d\S*$/.test(id) && id.length >= 6;

const MAX_WORDS = 12;

/** The runs of a CAD name's words that may be a designation, the longest first: `АБВГ.715423.003 - Вал`. */
export function designationsIn(name: string): string[] {
  const words = withoutCadTail(name)
    .split(/[\s_^()[\]]+/)
    .filter((word) => /[\p{L}\d]/u.test(word))
    .slice(0, MAX_WORDS);
  const runs = [3, 2, 1].flatMap((length) =>
    words.slice(0, Math.max(0, words.length - length + 1)).map((_, at) => words.slice(at, at + length).join(' ')),
  );
  // A hyphen before a word parts it from the designation. One before figures starts a variant's number.
  return [...runs, ...words.map((word) => word.replace(/-\p{L}{3,}.*$/u, ''))]
    .filter((run) => run.length >= 5 && /\d/.test(run))
    .map(skeleton);
}

/** The name less any designation in it. */
export const bareName = (name: string): string =>
  withoutCadTail(name)
    .split(/([\s_]+)/)
    .filter((word) => !looksLikeDesignation(word) || !/\p{L}.*\d\.\d{3}/u.test(word))
    .join('')
    .replace(/^[\s_-]+|[\s_-]+$/g, '') || name;

/** Two names share the stem of a word. */
export function areAkin(a: string, b: string): boolean {
  const stems = (name: string) =>
    skeleton(name)
      .match(/\p{L}{3,}/gu)
      ?.map((word) => word.slice(0, 4)) ?? [];
  return stems(a).some((stem) => stem !== 'ГОСТ' && stems(b).includes(stem));
}
