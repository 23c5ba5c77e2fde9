import { Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from '@fluentui/react-components';
import { useEffect, useMemo, useState } from 'react';
import type { NamedFile, Place, Report } from '../../src/live';
import { ensureIdle, selectPlace } from '../excel/cells';
import { markCells } from '../excel/marks';
import { listSheets, sheetsReferringTo, type SheetInfo } from '../excel/read';
import { Watcher } from '../excel/watcher';
import { sheetsToReplace, writeSheets } from '../excel/write';
import type { Texts } from '../texts';
import { useIntake, type IntakeResult } from '../ui/Intake';
import { useQuestion } from '../ui/Question';
import { Workspace, type TabName } from '../ui/Workspace';
import { useApp } from '../ui/app-context';
import { BookContext, type CurrentWorkbook } from '../ui/book-context';
import { useLayout } from '../ui/layout';
import { SourcesTab } from './SourcesTab';
import { useCellWriter } from './cell-writer';

/** The workbook's file name without its extension. An unsaved workbook has no file, and gets a default. */
function workbookStem(): string {
  const fileName = Office.context.document.url?.split(/[\\/]/).pop();
  return fileName?.replace(/\.\w+$/, '') || 'stepsheet';
}

/** What replacing sheets would lose: the data on them, and the formulas on other sheets that refer to them. */
async function replacementWarnings(sheets: SheetInfo[], replaced: SheetInfo[], texts: Texts): Promise<string[]> {
  const warnings: string[] = [];
  const filled = replaced.filter(({ usedArea }) => usedArea).map(({ name }) => name);
  if (filled.length > 0) warnings.push(texts.replaceText(filled.join(', ')));
  const kept = sheets.filter((sheet) => !replaced.includes(sheet));
  const referring = await sheetsReferringTo(kept, replaced);
  if (referring.length > 0) warnings.push(texts.formulasBreak(referring.join(', ')));
  return warnings;
}

function MarksMenu({ report }: { report: Report }) {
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

/** The task pane in Excel, which works on the live workbook. */
export function Pane() {
  const { core, texts, run, fail, progress } = useApp();
  const layout = useLayout();
  const [report, setReport] = useState<Report>();
  const [selection, setSelection] = useState<Place>();
  const [tab, setTab] = useState<TabName>('problems');
  const [lastIntake, setLastIntake] = useState<IntakeResult>();
  const [ask, question] = useQuestion();

  const watcher = useMemo(() => {
    const retry = () => run(texts.reading, () => newWatcher.refreshAll(progress));
    const newWatcher: Watcher = new Watcher(core, {
      report: setReport,
      select: setSelection,
      fail: (error) => fail(error, retry),
    });
    return newWatcher;
  }, [core, fail, run, progress, texts]);
  useEffect(() => run(texts.reading, () => watcher.refreshAll(progress)), [run, progress, texts, watcher]);
  const { write, undo, forgetLastWrite } = useCellWriter(watcher);

  function showIntake(intake?: IntakeResult) {
    setLastIntake(intake);
    setTab(intake ? 'sources' : 'problems');
  }

  /** Writes the rows that the core has loaded as new sheets. It asks first if anything would be lost. */
  async function accept(intake?: IntakeResult, model?: NamedFile) {
    if (intake && intake.status !== 'done') {
      showIntake(intake);
      return;
    }
    const plans = await core.intake.planSheets();
    const sheets = await Excel.run(listSheets);
    const replaced = sheetsToReplace(sheets, plans);
    const warnings = await replacementWarnings(sheets, replaced, texts);
    progress(0);
    if (warnings.length > 0) {
      const isAgreed = await ask({ title: texts.replaceTitle, lines: warnings, agree: texts.replace });
      if (!isAgreed) return;
    }
    await watcher.whilePaused(() => writeSheets(core, plans, replaced, progress));
    if (model) await core.offerModel(model);
    forgetLastWrite();
    await watcher.refresh();
    showIntake(intake);
  }

  const { take, dialogs, dropProps } = useIntake({
    accept: (intake, _stem, model) => accept(intake, model),
    tell: showIntake,
  });
  if (!report) return undefined;

  const stem = workbookStem();
  const book: CurrentWorkbook = {
    report,
    stem,
    selection,
    reveal(place) {
      setSelection(place);
      run(undefined, () => selectPlace(place));
    },
    async refresh() {
      await ensureIdle();
      return watcher.refreshAll(progress);
    },
    write,
    undo,
    take: (file) => take({ file }),
  };
  const sources = (
    <SourcesTab
      watcher={watcher}
      isStart={!report.hasSheets}
      stem={stem}
      lastIntake={lastIntake}
      take={take}
      accept={accept}
    />
  );
  return (
    <BookContext value={report.hasSheets ? book : undefined}>
      <div className={layout.fill} {...dropProps}>
        {report.hasSheets ? (
          <Workspace tab={tab} onTab={setTab} actions={<MarksMenu report={report} />} sources={sources} />
        ) : (
          sources
        )}
      </div>
      {dialogs}
      {question}
    </BookContext>
  );
}
