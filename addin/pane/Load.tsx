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
  told: IntakeResult | undefined;
  take: (arrival: Arrival) => void;
  /** Writes the rows that the core has loaded, with what there is to tell of them. */
  accept: (told?: IntakeResult) => Promise<void>;
}

/** The ways in which data comes into the workbook. */
export function Load({ watcher, isStart, stem, told, take, accept }: Props) {
  const [{ core, texts, run, progress }, layout] = [useApp(), useLayout()];
  const [isAdopting, setAdopting] = useState(false);
  const create = (example: boolean) =>
    run(texts.writing, () => core.intake.loadTemplate({ example }).then(() => accept()));

  // A спецификация often runs over several sheets.
  const adopt = () =>
    run(texts.reading, async () => {
      await ensureIdle();
      await watcher.paused(async () => {
        const filled = (await Excel.run(listSheets)).filter(({ used, isHidden }) => used && !isHidden);
        const foreign = filled.filter(({ name }) => isStart || !sheetIdOf(name));
        for (const sheet of foreign) await readSheet(core, sheet, undefined, progress);
        await core.intake.takeTable(foreign.map(({ name }) => name));
      });
      setAdopting(true);
    });

  return (
    <div className={mergeClasses(layout.scroll, layout.padded)}>
      <div className={layout.stack}>
        {told && <LastFile told={told} take={take} />}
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
          onClick={() => create(false)}
        />
        <Action
          label={texts.example}
          hint={texts.exampleHint}
          icon={<LightbulbRegular />}
          onClick={() => create(true)}
        />
        <Action label={texts.adoptSheet} hint={texts.adoptHint} icon={<TableMoveRightRegular />} onClick={adopt} />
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
