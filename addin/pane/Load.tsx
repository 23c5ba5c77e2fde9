import { Body1, Button, CompoundButton, makeStyles, mergeClasses, Subtitle1 } from '@fluentui/react-components';
import { ArrowImportRegular } from '@fluentui/react-icons/svg/arrow-import';
import { LightbulbRegular } from '@fluentui/react-icons/svg/lightbulb';
import { TableAddRegular } from '@fluentui/react-icons/svg/table-add';
import { TableMoveRightRegular } from '@fluentui/react-icons/svg/table-move-right';
import { useState, type ReactElement } from 'react';
import type { Loaded } from '../../src/live';
import { ensureIdle } from '../excel/cells';
import { listSheets, readSheet } from '../excel/read';
import type { Watcher } from '../excel/watcher';
import { inTheWay, writeSheets } from '../excel/write';
import { AdoptDialog } from '../ui/AdoptDialog';
import { useApp, type Work } from '../ui/app-context';
import { EncodingField } from '../ui/EncodingField';
import { FileButton } from '../ui/FileButton';
import { useLayout } from '../ui/layout';
import { Modal } from '../ui/Modal';
import { Outcome } from '../ui/Outcome';

const useStyles = makeStyles({ action: { justifyContent: 'flex-start' } });

interface Question {
  /** The sheets that hold data. */
  names: string[];
  answer: (isAgreed: boolean) => void;
}

function ReplaceQuestion({ names, answer }: Question) {
  const { texts } = useApp();
  const actions = (
    <>
      <Button appearance="primary" onClick={() => answer(false)}>
        {texts.cancel}
      </Button>
      <Button onClick={() => answer(true)}>{texts.replace}</Button>
    </>
  );
  return (
    <Modal isAlert title={texts.replaceTitle} actions={actions} onClose={() => answer(false)}>
      {texts.replaceText(names.join(', '))}
    </Modal>
  );
}

interface Props {
  watcher: Watcher;
  /** The workbook has none of our sheets yet. */
  isStart: boolean;
  stem: string;
  outcome: Loaded | undefined;
  /** With nothing to tell, the outcome is absent. */
  onDone: (outcome?: Loaded) => void;
}

/** The ways in which data comes into the workbook. */
export function Load({ watcher, isStart, stem, outcome, onDone }: Props) {
  const [{ core, texts, run, isBusy }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const [encoding, setEncoding] = useState<string>();
  const [isAdopting, setAdopting] = useState(false);
  const [question, setQuestion] = useState<Question>();

  const write = (load: () => Promise<Loaded>, isWorthTelling = true) =>
    run(texts.writing, async (progress) => {
      const loaded = await load();
      if (loaded.status !== 'done') return onDone(loaded);
      const plans = await core.planSheets();
      const replaced = inTheWay(await Excel.run(listSheets), plans);
      const names = replaced.filter(({ used }) => used).map(({ name }) => name);
      const replace: Work = async (report) => {
        await watcher.paused(() => writeSheets(core, plans, replaced, report));
        await watcher.refresh();
        onDone(isWorthTelling ? loaded : undefined);
      };
      if (names.length === 0) return replace(progress);
      const answer = (isAgreed: boolean) => {
        setQuestion(undefined);
        if (isAgreed) run(texts.writing, replace);
      };
      setQuestion({ names, answer });
    });

  const adopt = () =>
    run(texts.reading, async (progress) => {
      await ensureIdle();
      await watcher.paused(async () => {
        const active = await Excel.run(async (context) => {
          const sheet = context.workbook.worksheets.getActiveWorksheet().load('id');
          return (await listSheets(context)).find(({ id }) => id === sheet.id)!;
        });
        await readSheet(core, active, undefined, progress);
        await core.takeTable(active.name);
      });
      setAdopting(true);
    });

  const action = (label: string, hint: string, icon: ReactElement, onClick: () => void, isMain = false) => (
    <CompoundButton
      size="small"
      className={styles.action}
      appearance={isMain ? 'primary' : 'secondary'}
      icon={icon}
      secondaryContent={hint}
      disabledFocusable={isBusy}
      onClick={onClick}
    >
      {label}
    </CompoundButton>
  );

  return (
    <div className={mergeClasses(layout.scroll, layout.padded)}>
      <div className={layout.stack}>
        {isStart && (
          <Subtitle1 as="h2" className={layout.heading}>
            {texts.title}
          </Subtitle1>
        )}
        {isStart && <Body1 className={layout.quiet}>{texts.startIntro}</Body1>}
        {action(
          texts.create,
          texts.createHint,
          <TableAddRegular />,
          () => write(() => core.loadTemplate(false), false),
          isStart,
        )}
        {action(texts.example, texts.exampleHint, <LightbulbRegular />, () =>
          write(() => core.loadTemplate(true), false),
        )}
        {action(texts.adoptSheet, texts.adoptHint, <TableMoveRightRegular />, adopt)}
        <FileButton onFile={(file) => write(async () => core.loadStep(await file.read(), encoding))}>
          {(open) => action(texts.importStep, texts.importHint, <ArrowImportRegular />, open)}
        </FileButton>
        <EncodingField value={encoding} onChange={setEncoding} />
        {outcome && (
          <Outcome
            title={outcome.status === 'done' ? texts.loaded : texts.notLoaded}
            isGood={outcome.status === 'done'}
            counts={outcome.counts}
            problems={outcome.problems}
          />
        )}
      </div>
      {isAdopting && (
        <AdoptDialog
          name={stem}
          onClose={(adopted) => {
            setAdopting(false);
            if (adopted) write(() => Promise.resolve(adopted));
          }}
        />
      )}
      {question && <ReplaceQuestion {...question} />}
    </div>
  );
}
