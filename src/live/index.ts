// What the pane and the page know of the core. It is not published, so it may change freely.
export { ROLE_NAMES, type Role } from '../adopt/roles';
export type { Change } from '../diff/changes';
export { CHANGE_NAMES, describeCells, describeKey } from '../diff/wording';
export { address, columnLetters, LAST_ROW, parseArea, type Area, type Scalar } from '../grid/grid';
export { groupBy } from '../collections/multimap';
export { SEVERITY_NAMES } from '../problems/finding';
export type { CellEdit, Lang, Place, Problem, Severity } from '../problems/problem';
export { COLOURS, GUIDE_WIDTHS, SEVERITY_FILLS } from '../sheets/appearance';
export { sheetIdOf } from '../sheets/read-book';
export type { Block } from './block';
export type { Card } from './card';
export type { SheetPlan } from '../sheets/plan';
export type { TreeNode } from './tree';
export type { AdoptPreview, ExportChoices, FileKind, Loaded, NamedFile, Planned, RowView, Written } from './workbench';
export type { BomChoices } from '../bom';
export type { Result } from '../jobs/result';
export { Refusal } from '../problems/refusal';
export type { Completeness } from './completeness';
export type { Field } from './fields';
export type { Counts, Report } from './report';
export type { Highlight } from './source';
export { runTask, type Kernel, type Results, type Scene, type Task, type Watch } from '../geometry/task';

export { UNSURE } from '../merge/problems';
export { LEFT_OUT } from '../mapping/problems';
