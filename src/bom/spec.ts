// The спецификация of ГОСТ Р 2.106, forms 1 and 1а.
import { groupBy } from '../collections/multimap';
import type { Scalar } from '../grid/grid';
import type { Definition, Model, Usage } from '../model/model';
import { CONTENTS, demandFor } from '../model/roll-up/demand';
import { componentsOf, hasComponents } from '../model/structure';
import { formatDecimal, problemKind, quote } from '../problems/finding';
import { usageUnit } from '../sheets/values';
import { compareNaturally } from '../spelling/order';
import { wrap } from './drawing';
import { notedUnit } from './figures';
import { drawForm, zipLines, type Form, type FormLine } from './frame';
import { guessedSources } from './problems';
import type { BomRequest, Printed } from './request';
import { namingOf, sectionOf, SECTIONS, titlesIn, type SectionName } from './sections';

const NOTE_SIZE = 7;
const FORM: Form = {
  paper: 'A4',
  headerHeight: 15,
  columns: [
    { header: 'Формат', width: 6, isTurned: true },
    { header: 'Зона', width: 6, isTurned: true },
    { header: 'Поз.', width: 8, isTurned: true },
    { header: 'Обозначение', width: 70, align: 'left' },
    { header: 'Наименование', width: 63, align: 'left' },
    { header: 'Кол.', width: 10, isTurned: true },
    { header: 'Приме-\nчание', width: 22, align: 'left', size: NOTE_SIZE },
  ],
};
const NAME_COLUMN = 4;

const unnumbered = problemKind<{ assembly: string; count: number }>({
  id: 'bom-no-position',
  severity: 'warning',
  about: 'В спецификации есть строки без позиции.',
  message: {
    ru: ({ assembly, count }) =>
      `В спецификации ${quote(assembly)} есть строки без позиции (${count}). Проставьте позиции по сборочному чертежу.`,
    en: ({ assembly, count }) =>
      `The спецификация of ${quote(assembly)} has lines with no position (${count}). Number them after the assembly drawing.`,
  },
});

const notForBatch = problemKind({
  id: 'bom-count-ignored',
  severity: 'notice',
  about: 'Спецификация составляется на одно изделие, каким бы ни был размер партии.',
  message: {
    ru: () => 'Спецификация составлена на одно изделие. Количества на партию есть в ведомостях и в сводке.',
    en: () => "A спецификация is for one product. A batch's quantities are in the ведомости and the totals.",
  },
});

interface Entry {
  section: SectionName;
  position: string;
  format?: Scalar;
  designation?: string;
  name: string;
  quantity?: number;
  note: string;
}

/** The position stands on an entry's first line, and the quantity on the last line of its name. */
function linesOf({ format, position, designation, name, quantity, note }: Entry): FormLine[] {
  const names = wrap(name, 63);
  const lead = Array.from<undefined>({ length: position === '' ? 0 : Math.max(0, names.length - 1) });
  return zipLines([
    [format],
    [],
    [position],
    [designation],
    names,
    [...lead, quantity],
    [...lead, ...wrap(note, 22, NOTE_SIZE)],
  ]);
}

function entryMaker({ values, substitutes, links }: Model): (assembly: Definition) => Entry[] {
  const formats = new Map(
    values.filter(({ row }) => row.name === 'Формат').map(({ row, property }) => [property.target, row.value]),
  );
  const standIns = groupBy(substitutes, ({ base }) => base);
  const documents = groupBy(links, ({ row }) => row.product);

  function ofUsage(usage: Usage): Entry {
    const { row, component, quantity } = usage;
    const others = [...(standIns.get(usage) ?? []), ...(standIns.get(component.version.product) ?? [])].map(
      ({ row: own }) =>
        [
          'Допуск. замена на',
          own.substitute,
          own.quantity !== undefined && `(${formatDecimal(own.quantity, 'ru')} ${own.unit || usageUnit(row).symbol})`,
          own.basis && `по ${own.basis}`,
        ]
          .filter(Boolean)
          .join(' '),
    );
    const note = [notedUnit(quantity), row.note, ...others].filter(Boolean).join('; ');
    return {
      section: sectionOf(component),
      position: row.position,
      format: formats.get(component),
      ...namingOf(component),
      quantity: quantity?.number,
      note,
    };
  }

  return (assembly) => {
    const { id } = assembly.version.product.row;
    const entries = componentsOf(assembly).map(ofUsage);
    const listed = new Set(entries.map(({ designation }) => designation));
    // A standard that the assembly only refers to is no part of its documentation.
    const own = (documents.get(id) ?? []).filter(
      ({ row, document }) =>
        [assembly.version.row.id, ''].includes(row.version) &&
        (row.id.startsWith(id) || document.equivalent || /черт/i.test(document.ownCells.kind)),
    );
    const papers = own
      .filter(({ row }) => listed.size < listed.add(row.id).size)
      .map(({ row, document }): Entry => ({
        section: 'Документация',
        position: '',
        designation: row.id,
        name: document.ownCells.name || document.ownCells.kind,
        note: '',
      }));
    return [...papers, ...entries];
  };
}

function sectionLines(entries: Entry[]): FormLine[][] {
  const blank = { cells: [] };
  return SECTIONS.flatMap((section) => {
    const own = entries.filter((entry) => entry.section === section);
    const rank = ({ position, designation = '' }: Entry) => position || (/ СБ$/.test(designation) ? '' : 'я');
    const [first, ...rest] = own
      .sort(
        (a, b) =>
          compareNaturally(rank(a), rank(b)) || compareNaturally(a.designation ?? a.name, b.designation ?? b.name),
      )
      .map(linesOf);
    const heading = { cells: Object.assign([], { [NAME_COLUMN]: section }), heading: NAME_COLUMN };
    return first ? [[blank, heading, blank, ...first], ...rest] : [];
  });
}

export function printSpec({ model, tops, isChosen, batch }: BomRequest): Printed {
  const assemblies = isChosen
    ? tops
    : demandFor(tops, batch, CONTENTS)
        .map(({ definition }) => definition)
        .filter(hasComponents);
  const [entriesOf, titleOf] = [entryMaker(model), titlesIn(model)];
  const findings = batch.number === 1 ? [] : [notForBatch({})];
  const sheets = assemblies.map((assembly) => {
    const [entries, { row }] = [entriesOf(assembly), assembly.version.product];
    const bare = entries.filter(
      ({ position, section }) => position === '' && !/Документация|Комплекты/.test(section),
    ).length;
    if (bare > 0) findings.push(unnumbered({}, { assembly: row.id, count: bare }));
    return drawForm(row.id, FORM, titleOf(assembly.version), sectionLines(entries));
  });
  const components = assemblies.flatMap(componentsOf).map(({ component }) => component);
  return { sheets, findings: [...findings, ...guessedSources(components)], definitions: assemblies };
}
