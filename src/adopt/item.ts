import type { Cell } from '../grid/grid';
import { tidyText, type TableColumn } from './header';
import type { Role } from './roles';
import type { Section } from './sections';
import type { Table } from './table';

/** One line of a parts list, with any lines that it runs on to. */
export interface Item {
  table: Table;
  row: number;
  cells: Map<TableColumn, Cell>;
  text: Partial<Record<Role, string>>;
  section: Section;
  /** The heading that it stands under, if that is no section of ЕСКД. */
  group?: string;
  /** The designation of the one variant of the assembly that it belongs to. */
  variant?: string;
}

export type SkipReason =
  | 'header'
  | 'frame'
  | 'heading'
  | 'run-on'
  | 'nameless'
  | 'total'
  | 'summary'
  | 'repeat'
  | 'restated'
  | 'not-fitted'
  | 'variants';

export interface Skip {
  table: Table;
  row: number;
  reason: SkipReason;
}

export const columnOf = ({ columns }: Table, role: Role): TableColumn | undefined =>
  columns.find((column) => column.role === role);

/** A line that has only designators goes by the first text beside them, and by them last of all. */
export function nameOf({ text, cells }: Item): string {
  const name = text.Наименование ?? text.Описание ?? text.Обозначение;
  if (name !== undefined) return name;
  const [, other] = [...cells].find(([{ role }, cell]) => role === 'Свойство' && typeof cell === 'string') ?? [];
  return tidyText(other) || (text['Поз. обозначение'] ?? '');
}
