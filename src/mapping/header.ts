import type { Instances } from '../part21/instances';
import { MAX_HEADER_STRING_LENGTH } from '../part21/printer';
import type { SimpleRecord, Parameter } from '../part21/values';
import { PROGRAM, VERSION } from '../program';
import { titleValue, type Book } from '../sheets/book';
import { parseTimestamp } from '../sheets/typed-text';
import type { TitleParameter } from '../sheets/vocabulary';
import type { Protocol } from './protocol';
import type { Reader } from './reader';

/** A text that is too long for one of the header's strings is spread over the items of its list. */
const split = (text: string): string[] => text.match(new RegExp(`[^]{1,${MAX_HEADER_STRING_LENGTH}}`, 'gu')) ?? [''];

function join(value: Parameter | undefined): string {
  const texts = [value].flat().filter((text) => typeof text === 'string');
  const joined = texts.reduce(
    (whole, text, at) =>
      at === 0 || [...texts[at - 1]!].length === MAX_HEADER_STRING_LENGTH
        ? whole + text
        : [whole, text].filter((each) => each.trim()).join('; '),
    '',
  );
  return joined.trim() === '' ? '' : joined;
}

/** Where each parameter of Титул stands in the header, and how it is written there. */
export const TITLE_SLOTS: [
  parameter: TitleParameter,
  entity: string,
  at: number,
  write: (text: string) => Parameter,
][] = [
  ['Наименование', 'FILE_NAME', 0, (text) => text],
  ['Описание', 'FILE_DESCRIPTION', 0, split],
  ['Автор', 'FILE_NAME', 2, split],
  ['Организация', 'FILE_NAME', 3, split],
  ['Дата', 'FILE_NAME', 1, (text) => parseTimestamp(text) ?? ''],
];

export function headerOf(book: Book, protocol: Protocol, now: Date): SimpleRecord[] {
  const header: Record<string, Parameter[]> = {
    FILE_DESCRIPTION: [[''], '2;1'],
    FILE_NAME: ['', `${now.toISOString().slice(0, 19)}Z`, [''], [''], `${PROGRAM} ${VERSION}`, PROGRAM, ''],
    FILE_SCHEMA: [[protocol.schema]],
  };
  for (const [parameter, entity, at, write] of TITLE_SLOTS) {
    const text = titleValue(book, parameter);
    if (text !== '') header[entity]![at] = write(text);
  }
  return Object.entries(header).map(([entity, values]) => ({ entity, values }));
}

export function readHeader(reader: Reader, file: Instances): void {
  for (const [parameter, entity, at] of TITLE_SLOTS) {
    const text = reader.meant(join(file.header.get(entity)?.values[at]));
    const value = parameter === 'Дата' ? (parseTimestamp(text)?.replace(/T00:00:00$/, '') ?? '') : text;
    if (value === '' && text !== '') reader.lose('FILE_NAME.time_stamp');
    reader.add('title', { parameter, value }, []);
  }
}
