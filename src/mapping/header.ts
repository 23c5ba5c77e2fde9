// The sheet Титул as the HEADER section of a STEP file, and back.
import type { InstanceSource } from '../part21/instance-source';
import { MAX_HEADER_STRING_LENGTH } from '../part21/printer';
import type { SimpleRecord, Parameter } from '../part21/values';
import { PROGRAM, VERSION } from '../program';
import { titleValue, type Book } from '../sheets/book';
import { parseTimestamp } from '../sheets/parse-timestamp';
import type { TitleParameter } from '../sheets/vocabulary';
import type { Protocol } from './protocol';
import type { Reader } from './reader';

/** Matches as many characters as one of the header's strings can hold. */
const HEADER_STRING = new RegExp(`[^]{1,${MAX_HEADER_STRING_LENGTH}}`, 'gu');

/** A text that is too long for one of the header's strings is spread over the items of its list. */
const splitText = (text: string): string[] => text.match(HEADER_STRING) ?? [''];

/** Undoes `splitText`. A string that follows a full-length one continues it. Other strings are joined with `; `. */
function joinText(value: Parameter | undefined): string {
  const texts = [value].flat().filter((text) => typeof text === 'string');
  let joined = '';
  let isContinuation = true;
  for (const text of texts) {
    if (isContinuation) joined += text;
    else joined = [joined, text].filter((part) => part.trim() !== '').join('; ');
    isContinuation = [...text].length === MAX_HEADER_STRING_LENGTH;
  }
  return joined.trim() === '' ? '' : joined;
}

/** Where each parameter of Титул stands in the header, and how it is written there. */
export const TITLE_SLOTS: [
  parameter: TitleParameter,
  entity: string,
  index: number,
  write: (text: string) => Parameter,
][] = [
  ['Наименование', 'FILE_NAME', 0, (text) => text],
  ['Описание', 'FILE_DESCRIPTION', 0, splitText],
  ['Автор', 'FILE_NAME', 2, splitText],
  ['Организация', 'FILE_NAME', 3, splitText],
  ['Дата', 'FILE_NAME', 1, (text) => parseTimestamp(text) ?? ''],
];

export function headerRecords(book: Book, protocol: Protocol, now: Date): SimpleRecord[] {
  const timeStamp = `${now.toISOString().slice(0, 'YYYY-MM-DDThh:mm:ss'.length)}Z`;
  const header: Record<string, Parameter[]> = {
    // description, implementation_level
    FILE_DESCRIPTION: [[''], '2;1'],
    // name, time_stamp, author, organization, preprocessor_version, originating_system, authorization
    FILE_NAME: ['', timeStamp, [''], [''], `${PROGRAM} ${VERSION}`, PROGRAM, ''],
    FILE_SCHEMA: [[protocol.schema]],
  };
  for (const [parameter, entity, index, write] of TITLE_SLOTS) {
    const text = titleValue(book, parameter);
    if (text !== '') header[entity]![index] = write(text);
  }
  return Object.entries(header).map(([entity, values]) => ({ entity, values }));
}

export function readHeader(reader: Reader, file: InstanceSource): void {
  for (const [parameter, entity, index] of TITLE_SLOTS) {
    const stated = file.header.get(entity)?.values[index];
    const text = reader.unlessFiller(joinText(stated));
    const value = parameter === 'Дата' ? readTimeStamp(reader, text) : text;
    reader.addRow('title', { parameter, value }, []);
  }
}

/** A time stamp at midnight is read as a date alone, and one that cannot be parsed as a blank. */
function readTimeStamp(reader: Reader, text: string): string {
  const timeStamp = parseTimestamp(text) ?? '';
  if (timeStamp === '' && text !== '') reader.countLost('FILE_NAME.time_stamp');
  return timeStamp.replace(/T00:00:00$/, '');
}
