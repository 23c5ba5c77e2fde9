import { Button, CompoundButton } from '@fluentui/react-components';
import { useContext, useEffect, useEffectEvent, useState, type DragEvent, type ReactNode } from 'react';
import type { FileKind, LoadResult, NamedFile, ResultWithChanges } from '../../src/live';
import { ensureDone, Failure } from '../failure';
import { AdoptDialog } from './AdoptDialog';
import { Changes } from './Changes';
import { chosenFile, type ChosenFile } from './FileButton';
import { MergeDialog } from './MergeDialog';
import { Modal } from './Modal';
import { ProblemList } from './Outcome';
import { useApp } from './app-context';
import { BookContext } from './book-context';

export interface Arrival {
  file: ChosenFile;
  /** It is to replace the open workbook, so there is nothing to ask. */
  isOpening?: boolean;
  encoding?: string;
}

/** What came of a file. */
export interface IntakeResult extends LoadResult {
  title?: string;
  /** It was a STEP file, which can be read again in another encoding. */
  step?: Arrival;
}

export interface Receiver {
  /** Makes the rows that the core has loaded, from this model if any, the open workbook. */
  accept: (told: IntakeResult, stem: string, model?: NamedFile) => Promise<void>;
  /** Only the page can open a workbook's file. */
  open?: (file: NamedFile) => Promise<void>;
  tell: (told: IntakeResult) => void;
}

type Stage = { file: NamedFile; kind: FileKind } & (
  { is: 'asking' | 'adopting' | 'merging' } | { is: 'comparing'; result: ResultWithChanges }
);

/** Takes one file in: at once where it is plain what it is for, and otherwise after asking. */
function Intake({ arrival, receiver, onDone }: { arrival: Arrival; receiver: Receiver; onDone: () => void }) {
  const [{ core, texts, run }, book] = [useApp(), useContext(BookContext)];
  const [stage, setStage] = useState<Stage>();
  const {
    file: { stem, read },
    isOpening,
    encoding,
  } = arrival;

  /** Work that returns no next stage ends the intake. */
  const advance = (work: () => Promise<Stage | void>) =>
    run(texts.reading, async () => {
      setStage(undefined);
      let next: Stage | void = undefined;
      try {
        next = await work();
      } finally {
        if (next) setStage(next);
        else onDone();
      }
    });

  async function open(file: NamedFile, kind: FileKind): Promise<Stage | void> {
    if (kind === 'table') return { is: 'adopting', file, kind };
    if (kind === 'step' || kind === 'model')
      return receiver.accept({ ...(await core.intake.loadStep(file, encoding)), step: arrival }, stem, file);
    if (!receiver.open) throw new Failure(({ openInExcel }) => openInExcel);
    return receiver.open(file);
  }

  const begin = useEffectEvent(() =>
    advance(async () => {
      const file = await read();
      const { kind = 'table' } = ensureDone(await core.intake.examine(file));
      if (!book || isOpening) return open(file, kind);
      if (kind !== 'model' && kind !== 'requirements')
        return book.report.counts.length > 0 ? { is: 'asking', file, kind } : open(file, kind);
      ensureDone(await (kind === 'model' ? core.chooseModel(file) : core.intake.loadRequirements(file)));
      await book.refresh();
    }),
  );
  useEffect(() => begin(), []);

  if (!stage) return undefined;
  const { file, kind } = stage;
  if (stage.is === 'adopting')
    return (
      <AdoptDialog
        name={stem}
        onClose={(adopted) => advance(async () => adopted && receiver.accept(adopted, `${stem}.stepsheet`))}
      />
    );
  if (stage.is === 'merging')
    return (
      <MergeDialog
        file={file}
        isModel={kind === 'step'}
        onClose={(problems) => {
          if (problems) receiver.tell({ status: 'done', title: texts.merged, problems });
          onDone();
        }}
      />
    );
  if (stage.is === 'comparing')
    return (
      <Modal
        title={texts.compareTitle(file.name)}
        actions={<Button onClick={onDone}>{texts.close}</Button>}
        onClose={onDone}
      >
        <ProblemList problems={stage.result.problems} />
        {stage.result.changes && <Changes changes={stage.result.changes} />}
      </Modal>
    );
  const choice = (label: string, hint: string, work: () => Promise<Stage | void>) => (
    <CompoundButton
      size="small"
      secondaryContent={hint}
      style={{ justifyContent: 'flex-start' }}
      onClick={() => advance(work)}
    >
      {label}
    </CompoundButton>
  );
  const merging = () => Promise.resolve<Stage>({ is: 'merging', file, kind });
  return (
    <Modal title={file.name} actions={<Button onClick={onDone}>{texts.cancel}</Button>} onClose={onDone}>
      {kind === 'step'
        ? book?.report.model && choice(texts.carry, texts.carryHint, merging)
        : choice(texts.merge, texts.mergeHint, merging)}
      {kind !== 'table' &&
        choice(texts.compare, texts.compareHint, async () => ({
          is: 'comparing',
          file,
          kind,
          result: await core.compare(file),
        }))}
      {(kind !== 'workbook' || receiver.open) &&
        choice(texts.openInstead, texts.openInsteadHint, () => open(file, kind))}
    </Modal>
  );
}

/** Of files dropped together, the one that the others are added to goes first. */
const ORDER: (FileKind | undefined)[] = ['workbook', 'model', 'step', 'table', 'requirements', undefined];

/** Takes files in one after another. `dialogs` must be rendered, and `dropProps` spread on what takes a drop. */
export function useIntake(receiver: Receiver): {
  take: (arrival: Arrival) => void;
  dialogs: ReactNode;
  dropProps: object;
} {
  const { core, run } = useApp();
  const [{ waiting, taken }, setLine] = useState({ waiting: [] as Arrival[], taken: 0 });
  const take = (arrival: Arrival) => setLine((line) => ({ ...line, waiting: [...line.waiting, arrival] }));
  const onDrop = (event: DragEvent) => {
    event.preventDefault();
    const files = Array.from(event.dataTransfer.files, chosenFile);
    run(undefined, async () => {
      const ranks = new Map<ChosenFile, number>();
      for (const file of files.length > 1 ? files : [])
        ranks.set(file, ORDER.indexOf((await core.intake.examine(await file.read())).kind));
      for (const file of files.toSorted((a, b) => ranks.get(a)! - ranks.get(b)!)) take({ file });
    });
  };
  const onDone = () =>
    setLine((line) => (line.taken === taken ? { waiting: line.waiting.slice(1), taken: taken + 1 } : line));
  return {
    take,
    dialogs: waiting[0] && <Intake key={taken} arrival={waiting[0]} receiver={receiver} onDone={onDone} />,
    dropProps: { onDragOver: (event: DragEvent) => event.preventDefault(), onDrop },
  };
}
