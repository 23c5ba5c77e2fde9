// Runs a published EXPRESS schema's own rules on a STEP file, or on the file that a workbook exports to.
import { checkAgainstSchema } from '../express/check';
import { Schema } from '../express/schema';
import { checkAp214 } from '../mapping/ap214';
import { protocolOf, PROTOCOLS } from '../mapping/protocol';
import { writeStep } from '../mapping/write';
import { StepFile } from '../part21/step-file';
import { isError, problemKind, type Finding } from '../problems/finding';
import type { Place } from '../problems/problem';
import { cellAt, type Row } from '../sheets/book';
import { specOf } from '../sheets/sheets';
import type { Checked } from './load';

const notChecked = problemKind({
  id: 'schema-not-run',
  severity: 'notice',
  isSummary: true,
  about: 'Проверка книги по схеме не выполнялась, потому что из книги ещё нельзя получить файл.',
  message: {
    ru: () => 'По схеме книга не проверялась: сначала заполните её и исправьте ошибки.',
    en: () => 'The workbook was not checked against the schema: fill it in and mend its errors first.',
  },
});

const ap214NameRule = problemKind({
  id: 'application_protocol_definition_required.WR1',
  severity: 'notice',
  about: 'Правило AP214 требует имени схемы, которого нет в реальных файлах.',
  basis: 'Схема AP214',
  message: {
    ru: () =>
      'Опубликованное правило AP214 требует имени AUTOMOTIVE_DESIGN_LF, но все системы пишут и ждут automotive_design. Исправлять ничего не нужно.',
    en: () =>
      'The published AP214 rule wants the name AUTOMOTIVE_DESIGN_LF, but every system writes and expects automotive_design. Nothing needs mending.',
  },
});

const ap242ContextRule = problemKind({
  id: 'compatible_dimension.WR1',
  severity: 'warning',
  about: 'Правило AP242 нарушено только потому, что в файле без геометрии нет геометрического контекста.',
  basis: 'Схема AP242',
  message: {
    ru: () =>
      'Опубликованное правило AP242 требует geometric_representation_context даже в файле без геометрии. Данных это не затрагивает; stepsheet при выгрузке такой контекст добавляет.',
    en: () =>
      'The published AP242 rule wants a geometric_representation_context even in a file with no geometry. No data is affected; an export from stepsheet adds one.',
  },
});

const schemas = new WeakMap<Uint8Array, Schema>();

/** Parses a schema, and caches it for as long as the caller keeps the same array of bytes. */
export function schemaFrom(bytes: Uint8Array): Schema {
  if (!schemas.has(bytes)) schemas.set(bytes, new Schema(bytes));
  return schemas.get(bytes)!;
}

const protocolNameOf = ({ declared }: Schema) => protocolOf([declared.name.toUpperCase()]).name;

/** Each protocol has a published rule that good files break. Returns a milder finding for it, if one applies here. */
function knownFalseAlarm(schema: Schema, file: StepFile): Finding | undefined {
  const protocol = protocolNameOf(schema);
  const has = (entity: string) => file.index.entityNames.includes(entity);
  if (protocol === 'ap214' && has('APPLICATION_PROTOCOL_DEFINITION')) return ap214NameRule({});
  if (protocol === 'ap242' && !has('CARTESIAN_POINT') && !has('DIRECTION')) return ap242ContextRule({});
  return undefined;
}

function checkFileAgainst(schema: Schema, file: StepFile): Finding[] {
  const falseAlarm = knownFalseAlarm(schema, file);
  return checkAgainstSchema(schema, file).map((finding) => (finding.rule === falseAlarm?.rule ? falseAlarm : finding));
}

/** The cell that identifies a row, such as its name or its designation. */
function namingCell(row: Row): Place {
  const { columns } = specOf(row.layout.sheet);
  const isRequiredKey = (key: string) => columns[key]?.required && columns[key].kind === 'key';
  return cellAt(row, ['name', 'id', 'component', 'type'].find(isRequiredKey));
}

/** Exports a workbook in the schema's protocol and checks the file. Findings point at the rows behind the instances. */
export function checkBookAgainst(schema: Schema, { model, findings }: Checked): Finding[] {
  const isAp214 = protocolNameOf(schema) === 'ap214';
  const protocolFindings = isAp214 ? checkAp214(model) : [];
  const canExport = model.products.length > 0 && !findings.some(isError) && !protocolFindings.some(isError);
  if (!canExport) return [...protocolFindings, notChecked({})];

  const rowOfInstance: (Row | undefined)[] = [];
  const step = writeStep(model, {
    protocol: isAp214 ? PROTOCOLS.ap214 : PROTOCOLS.ap242,
    date: new Date(),
    observe(id, _record, row) {
      rowOfInstance[id] = row;
    },
  });
  const file = new StepFile(step);
  const located = checkFileAgainst(schema, file).map((finding) => {
    const { instance } = finding.place;
    if (instance === undefined) return finding;
    const row = rowOfInstance[instance];
    const cell = row ? namingCell(row) : {};
    return { ...finding, place: { ...cell, ...file.placeOf(instance) } };
  });
  return [...protocolFindings, ...located];
}

/** Both checks, bound to one schema. */
export interface SchemaCheck {
  checkFile: (file: StepFile) => Finding[];
  checkBook: (checked: Checked) => Finding[];
}

export function schemaCheckFrom(bytes: Uint8Array): SchemaCheck {
  const schema = schemaFrom(bytes);
  return {
    checkFile: (file) => checkFileAgainst(schema, file),
    checkBook: (checked) => checkBookAgainst(schema, checked),
  };
}
