import { Button, makeStyles, mergeClasses, Subtitle2, Text, tokens } from '@fluentui/react-components';
import { FolderOpenRegular } from '@fluentui/react-icons/svg/folder-open';
import pLimit from 'p-limit';
import { useEffect, useState } from 'react';
import type { NamedFile, Place, Report } from '../../src/live';
import { ensureDone, Failure } from '../failure';
import { FileButton, type ChosenFile } from '../ui/FileButton';
import { useIntake, type IntakeResult } from '../ui/Intake';
import { useQuestion } from '../ui/Question';
import { download } from '../ui/SaveFile';
import { AddFile, LastFile } from '../ui/Sources';
import { Workspace, type TabName } from '../ui/Workspace';
import { useApp } from '../ui/app-context';
import { BookContext, type CurrentWorkbook, type EditPlanner } from '../ui/book-context';
import { useLayout } from '../ui/layout';
import { DropZone } from './DropZone';
import { RowDetail } from './RowDetail';

const useStyles = makeStyles({
  page: { width: '100%', maxWidth: '1100px', marginInline: 'auto' },
  name: { flex: '1 1 100px', marginInline: tokens.spacingHorizontalS },
});

interface WorkbookName {
  stem: string;
  /** An .xlsm must be saved as one, because Excel refuses a workbook whose content does not match its extension. */
  extension: '.xlsx' | '.xlsm';
}

interface OpenedFile extends WorkbookName {
  /** Counts the files opened. It is the workspace's `key`, so that even a file of the same name resets it. */
  serial: number;
}

/** Runs one write at a time, so that each is planned on the result of the one before. */
const inTurn = pLimit(1);

function useLeaveWarning(isUnsaved: boolean): void {
  useEffect(() => {
    const warn = (event: Event) => {
      if (isUnsaved) event.preventDefault();
    };
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isUnsaved]);
}

interface HeaderProps {
  /** The name of the open workbook, if there is one. */
  stem: string | undefined;
  isUnsaved: boolean;
  onSave: () => void;
  onOpen: (file: ChosenFile) => void;
}

function Header({ stem, isUnsaved, onSave, onOpen }: HeaderProps) {
  const { texts, isBusy } = useApp();
  const styles = useStyles();
  const layout = useLayout();
  const hasWorkbook = stem !== undefined;
  return (
    <div className={mergeClasses(layout.row, layout.padded)}>
      <Subtitle2>stepsheet</Subtitle2>
      <Text className={mergeClasses(styles.name, layout.quiet, layout.wrap)}>{stem}</Text>
      {hasWorkbook && (
        <Button appearance={isUnsaved ? 'primary' : 'secondary'} onClick={onSave}>
          {texts.saveWorkbook}
        </Button>
      )}
      <FileButton onFile={onOpen}>
        {(choose) => (
          <Button
            appearance={hasWorkbook ? 'secondary' : 'primary'}
            icon={<FolderOpenRegular />}
            disabledFocusable={isBusy}
            onClick={choose}
          >
            {texts.open}
          </Button>
        )}
      </FileButton>
    </div>
  );
}

/** The page that runs without Excel. It works on a copy of a workbook's file, which the user saves as a download. */
export function Page() {
  const { core, texts, run } = useApp();
  const styles = useStyles();
  const layout = useLayout();
  const [opened, setOpened] = useState<OpenedFile>();
  const [report, setReport] = useState<Report>();
  const [lastIntake, setLastIntake] = useState<IntakeResult>();
  const [tab, setTab] = useState<TabName>('problems');
  const [selection, setSelection] = useState<Place>();
  const [{ isUnsaved, canUndo }, setEditState] = useState({ isUnsaved: false, canUndo: false });
  const [ask, question] = useQuestion();
  useLeaveWarning(isUnsaved);

  async function refresh() {
    const current = await core.report();
    setReport(current);
    return current;
  }

  function showIntake(intake?: IntakeResult) {
    setLastIntake(intake);
    setTab(intake ? 'sources' : 'problems');
  }

  /** Asks before unsaved edits are lost. `load` puts the new workbook into the core. */
  async function replaceWorkbook(name: WorkbookName, load: () => Promise<void>, intake?: IntakeResult) {
    if (isUnsaved) {
      const isAgreed = await ask({ title: texts.unsavedTitle, lines: [texts.unsavedText], agree: texts.discard });
      if (!isAgreed) return;
    }
    await load();
    const { problems } = await refresh();
    setSelection(problems.find(({ cell }) => cell !== undefined));
    setOpened({ ...name, serial: (opened?.serial ?? 0) + 1 });
    setEditState({ isUnsaved: false, canUndo: false });
    showIntake(intake);
  }

  function open({ name, bytes }: NamedFile) {
    const stem = name.replace(/\.\w+$/, '');
    const extension = /\.xlsm$/i.test(name) ? '.xlsm' : '.xlsx';
    return replaceWorkbook({ stem, extension }, () => core.file.open(bytes));
  }

  /** Makes a new workbook of the rows that the core has loaded. */
  async function accept(intake: IntakeResult, stem: string, model?: NamedFile) {
    if (intake.status !== 'done') {
      showIntake(intake);
      return;
    }
    const load = async () => {
      await core.file.open(await core.intake.toWorkbook());
      if (model) await core.offerModel(model);
    };
    await replaceWorkbook({ stem, extension: '.xlsx' }, load, intake);
  }

  const { take, dialogs, dropProps } = useIntake({ tell: showIntake, open, accept });

  async function write(planEdits: EditPlanner) {
    const { problems } = await inTurn(async () => {
      const groups = await planEdits(await core.report());
      const result = ensureDone(await core.file.write(groups));
      setEditState({ isUnsaved: true, canUndo: true });
      return result;
    }).finally(refresh);
    // A write that succeeded may still warn, for example of a formula that it did not replace.
    const [warning] = problems;
    if (warning) throw new Failure(() => warning.message);
  }

  const undo = () =>
    inTurn(async () => {
      await core.file.undo();
      setEditState({ isUnsaved: true, canUndo: false });
    }).finally(refresh);

  const fileName = (suffix = '') => `${opened?.stem}${suffix}${opened?.extension}`;
  const save = () =>
    run(texts.working, () =>
      inTurn(async () => {
        download({ name: fileName(), bytes: await core.file.saved() });
        setEditState((state) => ({ ...state, isUnsaved: false }));
      }),
    );
  const saveMarked = () =>
    run(texts.working, async () => {
      const { output, problems } = await core.file.markedCopy();
      if (!output) throw new Failure(() => problems[0]?.message ?? '');
      download({ name: fileName(texts.reportSuffix), bytes: output });
    });

  let book: CurrentWorkbook | undefined;
  if (report && opened) {
    book = {
      report,
      stem: opened.stem,
      selection,
      reveal: setSelection,
      refresh,
      write,
      undo: canUndo ? undo : undefined,
      take: (file) => take({ file }),
    };
  }

  const saveMarkedButton = (
    <Button size="small" onClick={saveMarked}>
      {texts.saveReport}
    </Button>
  );
  const sources = (
    <div className={mergeClasses(layout.scroll, layout.padded)}>
      <div className={layout.stack}>
        {lastIntake && <LastFile told={lastIntake} take={take} />}
        {book && <AddFile />}
      </div>
    </div>
  );
  return (
    <BookContext value={book}>
      <div className={layout.fill} {...dropProps}>
        <div className={mergeClasses(layout.fill, styles.page)}>
          <Header
            stem={book?.stem}
            isUnsaved={isUnsaved}
            onSave={save}
            onOpen={(file) => take({ file, isOpening: true })}
          />
          {!book && <DropZone />}
          {book ? (
            <Workspace
              key={opened?.serial}
              tab={tab}
              onTab={setTab}
              actions={book.report.problems.length > 0 && saveMarkedButton}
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
