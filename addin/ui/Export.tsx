import {
  Badge,
  Button,
  Caption1,
  Divider,
  Field,
  mergeClasses,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  Radio,
  RadioGroup,
  Text,
} from '@fluentui/react-components';
import { useState } from 'react';
import {
  CHANGE_NAMES,
  describeCells,
  describeKey,
  type Change,
  type ExportChoices,
  type Place,
  type Report,
  type Written,
} from '../../src/live';
import { useApp } from './app-context';
import { FileButton, type ChosenFile } from './FileButton';
import { useLayout } from './layout';
import { Outcome, ShortList } from './Outcome';
import { download, SaveFile } from './SaveFile';

const BADGES = { added: 'success', removed: 'danger', changed: 'brand' } as const;

function Changes({ changes }: { changes: Change[] }) {
  const [{ texts, lang }, layout] = [useApp(), useLayout()];
  return (
    <>
      <Text weight="semibold">{texts.changes(changes.length)}</Text>
      <ShortList items={changes}>
        {(change) => (
          <div className={layout.wrap} style={{ marginBottom: 8 }}>
            <Badge appearance="outline" color={BADGES[change.change]}>
              {CHANGE_NAMES[change.change][lang]}
            </Badge>{' '}
            {change.sheet}: {describeKey(change)}
            <Caption1 block className={layout.quiet}>
              {describeCells(change, lang)}
            </Caption1>
          </div>
        )}
      </ShortList>
    </>
  );
}

interface Props {
  report: Report;
  /** The name of the workbook, without its extension. */
  stem: string;
  /** Makes sure that the core has the workbook as it now is. */
  refresh: (progress: (fraction: number) => void) => Promise<Report>;
  onReveal: (place: Place) => void;
  onFirstError: () => void;
}

interface Done extends Written {
  job: 'plain' | 'model' | 'schema';
  name: string;
  /** It is shown only while the workbook is as this report found it. */
  report: Report;
}

export function Export({ report, stem, refresh, onReveal, onFirstError }: Props) {
  const [{ core, texts, run, isBusy }, layout] = [useApp(), useLayout()];
  const [protocol, setProtocol] = useState<ExportChoices['protocol']>('ap242');
  const [done, setDone] = useState<Done>();
  const errors = report.problems.filter(({ severity }) => severity === 'error').length;
  const isDisabled = isBusy || errors > 0;

  const start = (job: Done['job'], name: string, work: () => Promise<Written>) =>
    run(texts.exporting, async (progress) => {
      setDone(undefined);
      const current = await refresh(progress);
      const result = await work();
      setDone({ ...result, job, name, report: current });
      if (job === 'plain' && result.output) download({ name, bytes: result.output });
    });
  const exportPlain = () => start('plain', `${stem}.stp`, () => core.export({ protocol, date: new Date() }));
  const editModel = (file: ChosenFile) =>
    start('model', `${file.stem}${texts.editedSuffix}.stp`, async () => core.export({ base: await file.read() }));
  const checkSchema = (file: ChosenFile) => start('schema', '', async () => core.checkAgainst(await file.read()));

  const outcomeOf = (job: Done['job']) => {
    if (done?.job !== job || done.report.revision !== report.revision) return undefined;
    const isGood = done.status === 'done';
    const [good, bad] = job === 'schema' ? [texts.conforms, texts.breaches] : [texts.written, texts.notWritten];
    return (
      <Outcome
        title={isGood ? good : bad}
        isGood={isGood}
        counts={job === 'plain' && isGood ? report.counts : undefined}
        problems={done.problems}
        onReveal={onReveal}
      >
        {done.changes && <Changes changes={done.changes} />}
        {done.output && <SaveFile name={done.name} bytes={done.output} />}
      </Outcome>
    );
  };

  return (
    <div className={mergeClasses(layout.scroll, layout.padded)}>
      <div className={layout.stack}>
        {errors > 0 && (
          <MessageBar intent="error" layout="multiline">
            <MessageBarBody>{texts.blocked(errors)}</MessageBarBody>
            <MessageBarActions>
              <Button size="small" onClick={onFirstError}>
                {texts.toFirstError}
              </Button>
            </MessageBarActions>
          </MessageBar>
        )}
        <Field label={texts.protocol}>
          <RadioGroup value={protocol} onChange={(_, { value }) => setProtocol(value as typeof protocol)}>
            <Radio value="ap242" label={texts.ap242} />
            <Radio value="ap214" label={texts.ap214} />
          </RadioGroup>
        </Field>
        <Button
          appearance={report.hasGeometry ? 'secondary' : 'primary'}
          disabledFocusable={isDisabled}
          onClick={exportPlain}
        >
          {texts.exportStep}
        </Button>
        {outcomeOf('plain')}

        <Divider>{texts.modelTitle}</Divider>
        <Caption1 className={layout.quiet}>{texts.modelHint}</Caption1>
        <FileButton onFile={editModel}>
          {(open) => (
            <Button
              appearance={report.hasGeometry ? 'primary' : 'secondary'}
              disabledFocusable={isDisabled}
              onClick={open}
            >
              {texts.chooseModel}
            </Button>
          )}
        </FileButton>
        {outcomeOf('model')}

        <Divider>{texts.schemaTitle}</Divider>
        <Caption1 className={layout.quiet}>{texts.schemaHint}</Caption1>
        <FileButton onFile={checkSchema}>
          {(open) => (
            <Button disabledFocusable={isBusy} onClick={open}>
              {texts.chooseSchema}
            </Button>
          )}
        </FileButton>
        {outcomeOf('schema')}
      </div>
    </div>
  );
}
