import { Button, makeStyles, mergeClasses, Subtitle2, Text, tokens } from '@fluentui/react-components';
import { FolderOpenRegular } from '@fluentui/react-icons/svg/folder-open';
import { useEffect, useState } from 'react';
import type { Place, Report } from '../../src/live';
import { ensureDone, Failure } from '../failure';
import { newQueue } from '../queue';
import { FileButton } from '../ui/FileButton';
import { useIntake, type IntakeResult } from '../ui/Intake';
import { useQuestion } from '../ui/Question';
import { download } from '../ui/SaveFile';
import { AddFile, LastFile } from '../ui/Sources';
import { Workspace, type TabName } from '../ui/Workspace';
import { useApp } from '../ui/app-context';
import { BookContext, type CurrentWorkbook } from '../ui/book-context';
import { useLayout } from '../ui/layout';
import { DropZone } from './DropZone';
import { RowDetail } from './RowDetail';

const useStyles = makeStyles({
  page: { width: '100%', maxWidth: '1100px', marginInline: 'auto' },
  name: { flex: '1 1 100px', marginInline: tokens.spacingHorizontalS },
});

interface Opened {
  stem: string;
  /** Excel opens no workbook whose extension and content disagree. */
  extension: '.xlsx' | '.xlsm';
  /** Tells one opening from the next. */
  serial: number;
}

const inTurn = newQueue();

function useLeaveWarning(isUnsaved: boolean): void {
  useEffect(() => {
    const warn = (event: Event) => isUnsaved && event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isUnsaved]);
}

export function Page() {
  const [{ core, texts, run, isBusy }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const [opened, setOpened] = useState<Opened>();
  const [report, setReport] = useState<Report>();
  const [told, setTold] = useState<IntakeResult>();
  const [tab, setTab] = useState<TabName>('problems');
  const [selection, setSelection] = useState<Place>();
  const [{ isUnsaved, canUndo }, setEdited] = useState({ isUnsaved: false, canUndo: false });
  const [ask, question] = useQuestion();
  useLeaveWarning(isUnsaved);

  async function refresh() {
    const current = await core.report();
    setReport(current);
    return current;
  }

  function tell(outcome?: IntakeResult) {
    setTold(outcome);
    setTab(outcome ? 'sources' : 'problems');
  }

  async function show(name: Omit<Opened, 'serial'>, open: () => Promise<void>, outcome?: IntakeResult) {
    if (isUnsaved && !(await ask({ title: texts.unsavedTitle, lines: [texts.unsavedText], agree: texts.discard })))
      return;
    await open();
    setSelection((await refresh()).problems.find(({ cell }) => cell !== undefined));
    setOpened({ ...name, serial: (opened?.serial ?? 0) + 1 });
    setEdited({ isUnsaved: false, canUndo: false });
    tell(outcome);
  }

  const { take, dialogs, dropProps } = useIntake({
    tell,
    open: ({ name, bytes }) =>
      show({ stem: name.replace(/\.\w+$/, ''), extension: /\.xlsm$/i.test(name) ? '.xlsm' : '.xlsx' }, () =>
        core.file.open(bytes),
      ),
    async accept(outcome, stem, model) {
      if (outcome.status !== 'done') return tell(outcome);
      await show(
        { stem, extension: '.xlsx' },
        async () => {
          await core.file.open(await core.intake.toWorkbook());
          if (model) await core.offerModel(model);
        },
        outcome,
      );
    },
  });

  const change = (work: () => Promise<unknown>, isUndoable: boolean) =>
    inTurn(async () => {
      await work();
      setEdited({ isUnsaved: true, canUndo: isUndoable });
    }).finally(refresh);

  const book: CurrentWorkbook | undefined = report &&
    opened && {
      report,
      stem: opened.stem,
      selection,
      reveal: setSelection,
      refresh,
      async write(plan) {
        let remark: string | undefined;
        await change(
          async () =>
            (remark = ensureDone(await core.file.write(await plan(await core.report()))).problems[0]?.message),
          true,
        );
        if (remark !== undefined) throw new Failure(() => remark!);
      },
      undo: canUndo ? () => change(core.file.undo, false) : undefined,
      take: (file) => take({ file }),
    };

  const nameOf = (suffix = '') => `${opened?.stem}${suffix}${opened?.extension}`;
  const save = () =>
    run(texts.working, () =>
      inTurn(async () => {
        download({ name: nameOf(), bytes: await core.file.saved() });
        setEdited((state) => ({ ...state, isUnsaved: false }));
      }),
    );
  const saveMarked = () =>
    run(texts.working, async () => {
      const { output, problems } = await core.file.markedCopy();
      if (!output) throw new Failure(() => problems[0]?.message ?? '');
      download({ name: nameOf(texts.reportSuffix), bytes: output });
    });

  const sources = (
    <div className={mergeClasses(layout.scroll, layout.padded)}>
      <div className={layout.stack}>
        {told && <LastFile told={told} take={take} />}
        {book && <AddFile />}
      </div>
    </div>
  );
  return (
    <BookContext value={book}>
      <div className={layout.fill} {...dropProps}>
        <div className={mergeClasses(layout.fill, styles.page)}>
          <div className={mergeClasses(layout.row, layout.padded)}>
            <Subtitle2>stepsheet</Subtitle2>
            <Text className={mergeClasses(styles.name, layout.quiet, layout.wrap)}>{opened?.stem}</Text>
            {book && (
              <Button appearance={isUnsaved ? 'primary' : 'secondary'} onClick={save}>
                {texts.saveWorkbook}
              </Button>
            )}
            <FileButton onFile={(file) => take({ file, isOpening: true })}>
              {(choose) => (
                <Button
                  appearance={book ? 'secondary' : 'primary'}
                  icon={<FolderOpenRegular />}
                  disabledFocusable={isBusy}
                  onClick={choose}
                >
                  {texts.open}
                </Button>
              )}
            </FileButton>
          </div>
          {!book && <DropZone />}
          {book ? (
            <Workspace
              key={opened?.serial}
              tab={tab}
              onTab={setTab}
              actions={
                book.report.problems.length > 0 && (
                  <Button size="small" onClick={saveMarked}>
                    {texts.saveReport}
                  </Button>
                )
              }
              problemDetail={selection && <RowDetail place={selection} />}
              sources={sources}
            />
          ) : (
            sources
          )}
        </div>
      </div>
      {dialogs}
      {question}
    </BookContext>
  );
}
