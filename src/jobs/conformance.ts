import { checkAgainst } from '../express/check';
import { Schema } from '../express/schema';
import { checkAp214 } from '../mapping/ap214';
import { protocolOf, PROTOCOLS } from '../mapping/protocol';
import { writeStep } from '../mapping/write';
import { StepFile } from '../part21/step-file';
import { isError, problemKind, type Finding } from '../problems/finding';
import { cellAt, type Row } from '../sheets/book';
import { specOf } from '../sheets/sheets';
import type { Checked } from './load';

const notChecked = problemKind({
  id: 'schema-not-run',
  severity: 'notice',
  closing: true,
  about: 'Проверка книги по схеме не выполнялась, потому что из книги ещё нельзя получить файл.',
  message: {
    ru: () => 'По схеме книга не проверялась: сначала заполните её и исправьте ошибки.',
    en: () => 'The workbook was not checked against the schema: fill it in and mend its errors first.',
  },
});

const publishedFault = problemKind({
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

const noSpace = problemKind({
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

/** Parsed once for as long as the caller keeps the same bytes. */
export function schemaFrom(bytes: Uint8Array): Schema {
  if (!schemas.has(bytes)) schemas.set(bytes, new Schema(bytes));
  return schemas.get(bytes)!;
}

const protocolNameOf = ({ declared }: Schema) => protocolOf([declared.name.toUpperCase()]).name;

export function checkFileAgainst(schema: Schema, file: StepFile): Finding[] {
  const name = protocolNameOf(schema);
  const has = (entity: string) => file.index.entityNames.includes(entity);
  // Two published rules fail for files that nothing is wrong with.
  const excuse =
    (name === 'ap214' && has('APPLICATION_PROTOCOL_DEFINITION') && publishedFault({})) ||
    (name === 'ap242' && !has('CARTESIAN_POINT') && !has('DIRECTION') && noSpace({}));
  return checkAgainst(schema, file).map((finding) => (excuse && finding.rule === excuse.rule ? excuse : finding));
}

/** Checks the file that a workbook gives in the schema's protocol, and points at the rows behind the instances. */
export function checkBookAgainst(schema: Schema, { model, findings }: Checked): Finding[] {
  const isAp214 = protocolNameOf(schema) === 'ap214';
  const limits = isAp214 ? checkAp214(model) : [];
  if (model.products.length === 0 || findings.concat(limits).some(isError)) return [...limits, notChecked({})];
  const rows: (Row | undefined)[] = [];
  const file = new StepFile(
    writeStep(model, {
      protocol: PROTOCOLS[isAp214 ? 'ap214' : 'ap242'],
      date: new Date(),
      observe: (id, _, row) => (rows[id] = row),
    }),
  );
  const located = checkFileAgainst(schema, file).map((finding) => {
    const { instance } = finding.place;
    if (instance === undefined) return finding;
    const row = rows[instance];
    const columns = row && specOf(row.layout.sheet).columns;
    const named =
      columns &&
      ['name', 'id', 'component', 'type'].find((key) => columns[key]?.required && columns[key].kind === 'key');
    return { ...finding, place: { ...(row && cellAt(row, named)), ...file.placeOf(instance) } };
  });
  return [...limits, ...located];
}
