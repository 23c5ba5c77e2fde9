import { Body1, mergeClasses, Subtitle1 } from '@fluentui/react-components';
import { ArrowImportRegular } from '@fluentui/react-icons/svg/arrow-import';
import { LightbulbRegular } from '@fluentui/react-icons/svg/lightbulb';
import { TableAddRegular } from '@fluentui/react-icons/svg/table-add';
import { TableMoveRightRegular } from '@fluentui/react-icons/svg/table-move-right';
import { useState } from 'react';
import { sheetIdOf } from '../../src/live';
import { ensureIdle } from '../excel/cells';
import { listSheets, readSheet } from '../excel/read';
import type { Watcher } from '../excel/watcher';
import { AdoptDialog } from '../ui/AdoptDialog';
import { FileButton } from '../ui/FileButton';
import type { Arrival, IntakeResult } from '../ui/Intake';
import { Action, AddFile, LastFile } from '../ui/Sources';
import { useApp } from '../ui/app-context';
import { useLayout } from '../ui/layout';

interface Props {
  watcher: Watcher;
  /** The workbook has none of our sheets yet. */
  isStart: boolean;
  stem: string;
  /** The result of the last file that was taken in. */
  lastIntake: IntakeResult | undefined;
  take: (arrival: Arrival) => void;
  /** Writes the rows that the core has loaded into the workbook, and shows the result of loading them. */
  accept: (intake?: IntakeResult) => Promise<void>;
}

/** Offers the ways in which data comes into the workbook. It is also the pane's start screen. */
export function SourcesTab({ watcher, isStart, stem, lastIntake, take, accept }: Props) {
  const { core, texts, run, progress } = useApp();
  const layout = useLayout();
  const [isAdopting, setAdopting] = useState(false);

  const createSheets = (options: { example: boolean }) =>
    run(texts.writing, async () => {
      await core.intake.loadTemplate(options);
      await accept();
    });

  // A спецификация often runs over several sheets, so all the visible ones that are not ours are taken together.
  async function readPartsList() {
    const sheets = await Excel.run(listSheets);
    const filled = sheets.filter(({ usedArea, isHidden }) => usedArea && !isHidden);
    const foreign = isStart ? filled : filled.filter(({ name }) => !sheetIdOf(name));
    for (const sheet of foreign) await readSheet(core, sheet, undefined, progress);
    await core.intake.takeTable(foreign.map(({ name }) => name));
  }

  const startAdopting = () =>
    run(texts.reading, async () => {
      await ensureIdle();
      await watcher.whilePaused(readPartsList);
      setAdopting(true);
    });

  return (
    <div className={mergeClasses(layout.scroll, layout.padded)}>
      <div className={layout.stack}>
        {lastIntake && <LastFile told={lastIntake} take={take} />}
        {isStart && (
          <Subtitle1 as="h2" className={layout.heading}>
            {texts.title}
          </Subtitle1>
        )}
        {isStart ? <Body1 className={layout.quiet}>{texts.startIntro}</Body1> : <AddFile />}
        <Action
          label={texts.create}
          hint={texts.createHint}
          icon={<TableAddRegular />}
          isMain={isStart}
          onClick={() => createSheets({ example: false })}
        />
        <Action
          label={texts.example}
          hint={texts.exampleHint}
          icon={<LightbulbRegular />}
          onClick={() => createSheets({ example: true })}
        />
        <Action
          label={texts.adoptSheet}
          hint={texts.adoptHint}
          icon={<TableMoveRightRegular />}
          onClick={startAdopting}
        />
        <FileButton onFile={(file) => take({ file, isOpening: true })}>
          {(open) => (
            <Action label={texts.importStep} hint={texts.importHint} icon={<ArrowImportRegular />} onClick={open} />
          )}
        </FileButton>
      </div>
      {isAdopting && (
        <AdoptDialog
          name={stem}
          onClose={(adopted) => {
            setAdopting(false);
            if (adopted) run(texts.writing, () => accept(adopted));
          }}
        />
      )}
    </div>
  );
}
