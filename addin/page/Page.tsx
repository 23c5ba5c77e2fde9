import { Button, makeStyles, mergeClasses, Subtitle2, Text, tokens } from '@fluentui/react-components';
import { FolderOpenRegular } from '@fluentui/react-icons/svg/folder-open';
import { useState, type DragEvent } from 'react';
import type { Loaded, Place, Report, Written } from '../../src/live';
import { Failure } from '../failure';
import { AdoptDialog } from '../ui/AdoptDialog';
import { useApp } from '../ui/app-context';
import { EncodingField } from '../ui/EncodingField';
import { chosenFile, FileButton, type ChosenFile } from '../ui/FileButton';
import { useLayout } from '../ui/layout';
import { Outcome } from '../ui/Outcome';
import { download, SaveFile } from '../ui/SaveFile';
import { Workspace, type TabName } from '../ui/Workspace';
import { DropZone } from './DropZone';
import { RowDetail } from './RowDetail';

const useStyles = makeStyles({
  page: { width: '100%', maxWidth: '960px', marginInline: 'auto' },
  name: { flex: 1, marginInline: tokens.spacingHorizontalS },
});

/** The file that is open, and what has come of it. */
interface Opened {
  file: ChosenFile;
  report?: Report;
  /** What reading it had to say, if it was STEP or a parts list, or could not be read. */
  outcome?: Loaded;
  /** The workbook that it was turned into. */
  made?: { name: string; bytes: Uint8Array };
  isStep?: boolean;
  isTable?: boolean;
}

export function Page() {
  const [{ core, texts, run, isBusy }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const [opened, setOpened] = useState<Opened>();
  const [tab, setTab] = useState<TabName>('problems');
  const [selection, setSelection] = useState<Place>();
  const [encoding, setEncoding] = useState<string>();

  async function show(next: Opened, firstTab: TabName, madeName?: string) {
    const isRead = (next.outcome?.status ?? 'done') === 'done';
    const made = isRead && madeName !== undefined ? { name: madeName, bytes: await core.openLoaded() } : undefined;
    const report = isRead ? await core.report() : undefined;
    setOpened({ ...next, made, report });
    setSelection(report?.problems.find(({ cell }) => cell !== undefined));
    setTab(firstTab);
  }
  const open = (file: ChosenFile, stated?: string) =>
    run(texts.reading, async () => {
      const bytes = await file.read();
      const { kind, ...outcome } = await core.openFile(bytes, file.stem);
      setEncoding(stated);
      if (kind === 'table') setOpened({ file, isTable: true });
      else if (kind === 'step')
        await show({ file, isStep: true, outcome: await core.loadStep(bytes, stated) }, 'load', `${file.stem}.xlsx`);
      else await show({ file, outcome: kind ? undefined : outcome }, 'problems');
    });
  const saveCopy = (suffix: string, make: () => Promise<Written>) =>
    run(texts.working, async () => {
      const { output, problems } = await make();
      if (!output) throw new Failure(() => problems[0]?.message ?? '');
      download({ name: `${opened?.file.stem}${suffix}.xlsx`, bytes: output });
    });
  const onDrop = (event: DragEvent) => {
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (file && !isBusy) open(chosenFile(file));
  };

  const { file, report, outcome, made, isStep, isTable } = opened ?? {};
  const told = outcome && (
    <div className={mergeClasses(layout.scroll, layout.padded)}>
      <Outcome
        title={report ? texts.loaded : texts.notLoaded}
        isGood={report !== undefined}
        counts={outcome.counts}
        problems={outcome.problems}
      >
        {made && <SaveFile {...made} />}
        {file && isStep && <EncodingField value={encoding} onChange={(stated) => open(file, stated)} />}
      </Outcome>
    </div>
  );
  const actions = report && !isStep && report.problems.length > 0 && (
    <>
      <Button size="small" onClick={() => saveCopy(texts.reportSuffix, core.markedCopy)}>
        {texts.saveReport}
      </Button>
      {report.fixes.length > 0 && (
        <Button size="small" onClick={() => saveCopy(texts.fixedSuffix, core.fixedCopy)}>
          {texts.saveFixed(report.fixes.length)}
        </Button>
      )}
    </>
  );

  return (
    <div className={layout.fill} onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <div className={mergeClasses(layout.fill, styles.page)}>
        <div className={mergeClasses(layout.row, layout.padded)}>
          <Subtitle2>stepsheet</Subtitle2>
          <Text className={mergeClasses(styles.name, layout.quiet, layout.wrap)}>{file?.stem}</Text>
          <FileButton onFile={open}>
            {(choose) => (
              <Button
                appearance={report ? 'secondary' : 'primary'}
                icon={<FolderOpenRegular />}
                disabledFocusable={isBusy}
                onClick={choose}
              >
                {texts.open}
              </Button>
            )}
          </FileButton>
        </div>
        {!report && <DropZone />}
        {!report && told}
        {report && file && (
          <Workspace
            report={report}
            tab={tab}
            onTab={setTab}
            selection={selection}
            onReveal={setSelection}
            actions={actions}
            stem={file.stem}
            refresh={() => Promise.resolve(report)}
            problemDetail={selection && <RowDetail place={selection} />}
            load={told && { label: texts.workbookTab, content: told }}
          />
        )}
      </div>
      {file && isTable && (
        <AdoptDialog
          name={file.stem}
          onClose={(adopted) =>
            adopted
              ? run(texts.working, () => show({ file, outcome: adopted }, 'load', `${file.stem}.stepsheet.xlsx`))
              : setOpened(undefined)
          }
        />
      )}
    </div>
  );
}
