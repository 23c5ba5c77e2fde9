import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Button,
  Caption1,
  Checkbox,
  mergeClasses,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  Radio,
  RadioGroup,
} from '@fluentui/react-components';
import { useRef, useState, type ReactNode } from 'react';
import type { BomChoices, ExportChoices, ResultWithChanges } from '../../src/live';
import { Changes } from './Changes';
import { Documents } from './Documents';
import { FileButton, type ChosenFile } from './FileButton';
import { ModelButton } from './ModelButton';
import { Outcome } from './Outcome';
import { download, SaveFile } from './SaveFile';
import { useApp } from './app-context';
import { useBook } from './book-context';
import { useLayout } from './layout';

interface FinishedExport extends ResultWithChanges {
  job: 'plain' | 'model' | 'document' | 'schema';
  name: string;
  /** It is shown only while the workbook is at this revision. */
  revision: number;
}

function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <AccordionItem value={title}>
      <AccordionHeader size="small">{title}</AccordionHeader>
      <AccordionPanel className={useLayout().stack}>{children}</AccordionPanel>
    </AccordionItem>
  );
}

/** The files that go out. The main action comes first, then the last result, then what is seldom needed. */
export function Export({ onFirstError }: { onFirstError: () => void }) {
  const [{ core, texts, run, isBusy }, { report, stem, refresh, reveal }, layout] = [useApp(), useBook(), useLayout()];
  const [choices, setChoices] = useState<ExportChoices>({ protocol: 'ap242', cadTree: false });
  const [last, setDone] = useState<FinishedExport>();
  const scroller = useRef<HTMLDivElement>(null);
  const { model, problems, workbookErrorCount } = report;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const done = last?.revision === report.revision ? last : undefined;

  const start = (job: FinishedExport['job'], name: string, work: () => Promise<ResultWithChanges>) =>
    run(texts.exporting, async () => {
      setDone(undefined);
      const { revision } = await refresh();
      const result = await work();
      setDone({ ...result, job, name, revision });
      scroller.current?.scrollTo(0, 0);
      // What goes into a model is shown first.
      if (job !== 'model' && result.output) download({ name, bytes: result.output });
    });
  const exportPlain = () =>
    start('plain', `${stem}${model ? texts.dataSuffix : ''}.stp`, () => core.export({ ...choices, date: new Date() }));
  const editModel = () =>
    start('model', `${model?.name?.replace(/\.\w+$/, '') ?? stem}${texts.editedSuffix}.stp`, core.exportModel);
  const print = (form: BomChoices) =>
    start('document', `${stem} (${texts.forms[form.form].toLowerCase()}).xlsx`, () => core.print(form));
  const checkSchema = (file: ChosenFile) =>
    start('schema', '', async () => core.checkAgainst((await file.read()).bytes));
  const raise = () => run(texts.working, () => core.raiseToAp242().then(() => refresh()));

  const plain = (
    <Button
      appearance={model ? 'secondary' : 'primary'}
      disabledFocusable={isBusy || workbookErrorCount > 0}
      onClick={exportPlain}
    >
      {model ? texts.exportData : texts.exportStep}
    </Button>
  );
  const [good, bad] = done?.job === 'schema' ? [texts.conforms, texts.breaches] : [texts.written, texts.notWritten];
  const isGood = done?.status === 'done';

  return (
    <div ref={scroller} className={mergeClasses(layout.scroll, layout.padded)}>
      <div className={layout.stack}>
        {errors > 0 && (
          <MessageBar intent="error" layout="multiline">
            <MessageBarBody>{model?.needsRaising ? texts.needsRaising : texts.blocked(errors)}</MessageBarBody>
            <MessageBarActions>
              {model?.needsRaising ? (
                <Button size="small" onClick={raise}>
                  {texts.raise}
                </Button>
              ) : (
                <Button size="small" onClick={onFirstError}>
                  {texts.toFirstError}
                </Button>
              )}
            </MessageBarActions>
          </MessageBar>
        )}
        {!model && plain}
        {model && <Caption1 className={layout.quiet}>{texts.modelHint}</Caption1>}
        {model && model.key === undefined && <ModelButton appearance="primary" onChosen={editModel} />}
        {model?.key !== undefined && (
          <Button
            appearance={done?.output ? 'secondary' : 'primary'}
            disabledFocusable={isBusy || errors > 0}
            onClick={editModel}
          >
            {texts.editModel}
          </Button>
        )}
        {done && (
          <Outcome
            title={isGood ? good : bad}
            isGood={isGood}
            counts={done.job === 'plain' && isGood ? report.counts : undefined}
            problems={done.problems}
            onReveal={reveal}
          >
            {done.output && <SaveFile name={done.name} bytes={done.output} />}
            {isGood && done.changes && <Changes changes={done.changes} />}
          </Outcome>
        )}
        <Accordion collapsible>
          <Section title={texts.documents}>
            <Documents onPrint={print} />
          </Section>
          <Section title={model ? texts.dataOnly : texts.fileOptions}>
            <RadioGroup
              aria-label={texts.protocol}
              value={choices.protocol}
              onChange={(_, { value }) => setChoices({ ...choices, protocol: value as ExportChoices['protocol'] })}
            >
              <Radio value="ap242" label={texts.ap242} />
              <Radio value="ap214" label={texts.ap214} />
            </RadioGroup>
            <Checkbox
              label={texts.cadTree}
              checked={choices.cadTree}
              onChange={(_, { checked }) => setChoices({ ...choices, cadTree: checked === true })}
            />
            {model && plain}
          </Section>
          <Section title={texts.schemaTitle}>
            <Caption1 className={layout.quiet}>{texts.schemaHint}</Caption1>
            <FileButton onFile={checkSchema}>
              {(open) => (
                <Button disabledFocusable={isBusy} onClick={open}>
                  {texts.chooseSchema}
                </Button>
              )}
            </FileButton>
          </Section>
        </Accordion>
      </div>
    </div>
  );
}
