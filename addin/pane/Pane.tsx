import { Button, Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from '@fluentui/react-components';

import { useEffect, useMemo, useState } from 'react';
import type { CellEdit, Loaded, Place, Report } from '../../src/live';
import { applyFixes, ensureIdle, select } from '../excel/cells';
import { markCells } from '../excel/marks';
import { Watcher } from '../excel/watcher';
import { Failure } from '../failure';
import { useApp } from '../ui/app-context';
import { Workspace, type TabName } from '../ui/Workspace';
import { Load } from './Load';

const workbookStem = () =>
  Office.context.document.url
    ?.split(/[\\/]/)
    .pop()
    ?.replace(/\.\w+$/, '') || 'stepsheet';

export function Pane() {
  const { core, texts, run, fail, isBusy } = useApp();
  const [report, setReport] = useState<Report>();
  const [selection, setSelection] = useState<Place>();
  const [tab, setTab] = useState<TabName>('problems');
  const [outcome, setOutcome] = useState<Loaded>();
  const watcher = useMemo(() => {
    const made: Watcher = new Watcher(core, {
      report: setReport,
      select: setSelection,
      fail: (error) => fail(error, () => run(texts.reading, (progress) => made.refresh(true, progress))),
    });
    return made;
  }, [core, fail, run, texts]);
  useEffect(() => run(texts.reading, (progress) => watcher.refresh(true, progress)), [run, texts, watcher]);
  if (!report) return undefined;

  const stem = workbookStem();
  const onDone = (loaded?: Loaded) => {
    setOutcome(loaded);
    setTab(loaded ? 'load' : 'problems');
  };
  const load = <Load watcher={watcher} isStart={!report.hasSheets} stem={stem} outcome={outcome} onDone={onDone} />;
  if (!report.hasSheets) return load;

  const reveal = (place: Place) => {
    setSelection(place);
    run(undefined, () => select(place));
  };
  const fix = (fixes: CellEdit[][]) =>
    run(texts.working, async () => {
      await ensureIdle();
      // Rows may have moved since the check, and a fix would then land in another's cell.
      const current = new Set((await watcher.refresh()).problems.map((problem) => JSON.stringify(problem.fix?.edits)));
      if (!fixes.every((edits) => current.has(JSON.stringify(edits)))) throw new Failure(({ stale }) => stale);
      await watcher.paused(() => applyFixes(fixes));
    });
  const refresh = async (progress: (fraction: number) => void) => {
    await ensureIdle();
    return watcher.refresh(true, progress);
  };
  const actions = (
    <>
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
      {report.fixes.length > 0 && (
        <Button size="small" disabledFocusable={isBusy} onClick={() => fix(report.fixes)}>
          {texts.fixAll(report.fixes.length)}
        </Button>
      )}
    </>
  );

  return (
    <Workspace
      report={report}
      tab={tab}
      onTab={setTab}
      selection={selection}
      onReveal={reveal}
      actions={actions}
      onFix={(problem) => fix([problem.fix?.edits ?? []])}
      stem={stem}
      refresh={refresh}
      load={{ label: texts.tabs.load, content: load }}
    />
  );
}
