import type { AdoptChoices, Adoption } from '../adopt/adopt';
import type { Grid } from '../grid/grid';
import { refuseUnread } from '../grid/unread';
import { adoptSheets } from '../jobs/adopt';
import { importFile } from '../jobs/import';
import { openGrid, openRequirements, openStep, tryOpenStep } from '../jobs/load';
import type { Result } from '../jobs/result';
import { planTemplate, type TemplateOptions } from '../jobs/template';
import { fingerprintOf, storedFingerprint } from '../mapping/fingerprint';
import { isError, type Finding } from '../problems/finding';
import type { Book } from '../sheets/book';
import { planWorkbook, type PlannedRow, type SheetPlan, type WorkbookPlan } from '../sheets/plan';
import { isWorkbook, sheetIdOf } from '../sheets/read-book';
import { toWorkbook } from '../sheets/template';
import { countsOf, type Counts } from './report';
import type { Runner } from './runner';
import type { LiveSheets } from './sheets';

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** `model` is the very one that the open workbook came from. */
export type FileKind = 'workbook' | 'table' | 'requirements' | 'step' | 'model';

/** Rows that are ready to become sheets or a workbook file, unless `status` says why there are none. */
export interface Loaded extends Result {
  counts?: Counts;
}

export interface AdoptPreview extends Loaded {
  matching?: Adoption['matching'];
}

export const stemOf = (name: string) => name.replace(/\.\w+$/, '');

/** Files that come in: what each is, and the rows that it gives, until they are put into sheets or saved. */
export class Intake {
  private pending?: WorkbookPlan;
  private table: Grid = [];

  constructor(
    private readonly sheets: LiveSheets,
    private readonly runner: Runner,
  ) {}

  /** A table that is not our workbook is kept, to be adopted. */
  examine({ name, bytes }: NamedFile): Promise<Result & { kind?: FileKind }> {
    return this.runner.run(async (): Promise<{ findings: Finding[]; kind: FileKind }> => {
      refuseUnread(name);
      const step = tryOpenStep(bytes);
      if (step)
        return {
          findings: [],
          kind:
            fingerprintOf(step).content === storedFingerprint(this.sheets.checked.model.book)?.content
              ? 'model'
              : 'step',
        };
      this.table = (await openGrid(bytes, stemOf(name))).grid;
      const hasRequirements = this.table.some((sheet) => sheetIdOf(sheet.name) === 'requirements');
      return { findings: [], kind: isWorkbook(this.table) ? 'workbook' : hasRequirements ? 'requirements' : 'table' };
    });
  }

  require({ bytes }: NamedFile): Promise<Result> {
    return this.runner.run(async () => {
      const requirements = (await openRequirements(bytes))!;
      // Their cells are in another file, so a fault in them is told once and stops them being taken.
      if (!requirements.findings.some(isError)) this.sheets.require({ ...requirements, findings: [] });
      return { findings: requirements.findings };
    });
  }

  private load<Extra extends { findings: Finding[]; book?: Book; plan?: WorkbookPlan }>(make: () => Promise<Extra>) {
    return this.runner.run(async () => {
      const { book, plan, ...rest } = await make();
      this.pending = rest.findings.some(isError) ? undefined : (plan ?? (book && planWorkbook(book, 'flat')));
      return { ...rest, findings: rest.findings, counts: book && countsOf(book) };
    });
  }

  loadTemplate(options: TemplateOptions): Promise<Loaded> {
    return this.load(async () => ({ findings: [], plan: await planTemplate(options) }));
  }

  loadStep({ name, bytes }: NamedFile, encoding?: string): Promise<Loaded> {
    return this.load(async () => {
      const { model, plan, findings } = await importFile(openStep(bytes, encoding), {
        encoding,
        fileName: name,
        layout: 'flat',
      });
      return { findings, plan, book: model.book };
    });
  }

  /** Sets live sheets aside as the parts list to adopt. */
  takeTable(names: string[]): void {
    this.table = names.flatMap((name) => this.sheets.grid.filter((sheet) => sheet.name === name));
  }

  loadTable(choices: AdoptChoices): Promise<AdoptPreview> {
    return this.load(() => adoptSheets(this.table, choices));
  }

  planSheets(): SheetPlan[] {
    return (this.pending?.sheets ?? []).map(({ name, role, hidden, columns, rowCount }) => ({
      name,
      role,
      hidden,
      columns,
      rowCount,
    }));
  }

  plannedRows(name: string, from: number, count: number): PlannedRow[] {
    const sheet = this.pending?.sheets.find((each) => each.name === name);
    return sheet ? Array.from({ length: count }, (_, at) => sheet.row(from + at)) : [];
  }

  toWorkbook(): Promise<Uint8Array> {
    return toWorkbook(this.pending!);
  }
}
