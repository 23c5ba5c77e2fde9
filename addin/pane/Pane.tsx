import { Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from '@fluentui/react-components';
import { useEffect, useMemo, useState } from 'react';
import type { NamedFile, Place, Report } from '../../src/live';
import { ensureIdle, select } from '../excel/cells';
import { isAsChecked, undoWrite, writeCells, type Receipt } from '../excel/edit';
import { markCells } from '../excel/marks';
import { listSheets, sheetsUsing } from '../excel/read';
import { Watcher } from '../excel/watcher';
import { inTheWay, writeSheets } from '../excel/write';
import { Failure } from '../failure';
import { newQueue } from '../queue';
import { useIntake, type IntakeResult } from '../ui/Intake';
import { useQuestion } from '../ui/Question';
import { Workspace, type TabName } from '../ui/Workspace';
import { useApp } from '../ui/app-context';
import { BookContext, type CurrentWorkbook, type EditPlanner } from '../ui/book-context';
import { useLayout } from '../ui/layout';
import { Load } from './Load';

const workbookStem = () =>
  Office.context.document.url
    ?.split(/[\\/]/)
    .pop()
    ?.replace(/\.\w+$/, '') || 'stepsheet';

const inTurn = newQueue();

function Marks({ report }: { report: Report }) {
  const { texts, run } = useApp();
  return (
    <Menu>
      <MenuTrigger disableButtonEnhancement>
        <MenuButton size="small">{texts.marks}</MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          <MenuItem onClick={() => run(texts.working, () => markCells(report.problems))}>{texts.mark}</MenuItem>
          <MenuItem onClick={() => run(texts.working, () => markCells([]))}>{texts.unmark}</MenuItem>
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}

export function Pane() {
  const [{ core, texts, run, fail, progress }, layout] = [useApp(), useLayout()];
  const [report, setReport] = useState<Report>();
  const [selection, setSelection] = useState<Place>();
  const [tab, setTab] = useState<TabName>('problems');
  const [told, setTold] = useState<IntakeResult>();
  const [receipt, setReceipt] = useState<Receipt>();
  const [ask, question] = useQuestion();
  const watcher = useMemo(() => {
    const made: Watcher = new Watcher(core, {
      report: setReport,
      select: setSelection,
      fail: (error) => fail(error, () => run(texts.reading, () => made.refresh(true, progress))),
    });
    return made;
  }, [core, fail, run, progress, texts]);
  useEffect(() => run(texts.reading, () => watcher.refresh(true, progress)), [run, progress, texts, watcher]);

  function tell(outcome?: IntakeResult) {
    setTold(outcome);
    setTab(outcome ? 'sources' : 'problems');
  }

  async function accept(outcome?: IntakeResult, model?: NamedFile) {
    if (outcome && outcome.status !== 'done') return tell(outcome);
    const [plans, sheets] = [await core.intake.planSheets(), await Excel.run(listSheets)];
    const replaced = inTheWay(sheets, plans);
    const filled = replaced.filter(({ used }) => used).map(({ name }) => name);
    const users = await sheetsUsing(
      sheets.filter((sheet) => !replaced.includes(sheet)),
      replaced,
    );
    const lines = [
      ...(filled.length > 0 ? [texts.replaceText(filled.join(', '))] : []),
      ...(users.length > 0 ? [texts.formulasBreak(users.join(', '))] : []),
    ];
    progress(0);
    if (lines.length > 0 && !(await ask({ title: texts.replaceTitle, lines, agree: texts.replace }))) return;
    await watcher.paused(() => writeSheets(core, plans, replaced, progress));
    if (model) await core.offerModel(model);
    setReceipt(undefined);
    await watcher.refresh();
    tell(outcome);
  }

  const write = (plan: EditPlanner) =>
    inTurn(async () => {
      await ensureIdle();
      const groups = await plan(await watcher.refresh());
      const edits = groups.flat();
      if (edits.length === 0) return;
      const written = await watcher.paused(async () =>
        (await isAsChecked(core, edits)) ? writeCells(groups) : undefined,
      );
      watcher.expect(edits);
      await watcher.refresh(!written);
      if (!written) throw new Failure(({ stale }) => stale);
      const { before, formula } = written;
      if (before.length > 0) setReceipt(written);
      if (formula) throw new Failure((failures) => failures.formula(`${formula.sheet}!${formula.cell}`));
    });

  const undo = (last: Receipt) =>
    inTurn(async () => {
      await watcher.paused(() => undoWrite(last));
      setReceipt(undefined);
      watcher.expect(last.before);
      await watcher.refresh();
    });

  const { take, dialogs, dropProps } = useIntake({ accept: (outcome, _, model) => accept(outcome, model), tell });
  if (!report) return undefined;

  const stem = workbookStem();
  const book: CurrentWorkbook = {
    report,
    stem,
    selection,
    reveal(place) {
      setSelection(place);
      run(undefined, () => select(place));
    },
    refresh: () => ensureIdle().then(() => watcher.refresh(true, progress)),
    write,
    undo: receipt && (() => undo(receipt)),
    take: (file) => take({ file }),
  };
  const load = (
    <Load watcher={watcher} isStart={!report.hasSheets} stem={stem} told={told} take={take} accept={accept} />
  );
  return (
    <BookContext value={report.hasSheets ? book : undefined}>
      <div className={layout.fill} {...dropProps}>
        {report.hasSheets ? (
          <Workspace tab={tab} onTab={setTab} actions={<Marks report={report} />} sources={load} />
        ) : (
          load
        )}
      </div>
      {dialogs}
      {question}
    </BookContext>
  );
}
