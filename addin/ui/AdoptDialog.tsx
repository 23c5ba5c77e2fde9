import { Button, Field, Input, Select, Text } from '@fluentui/react-components';
import { useCallback, useState } from 'react';
import { ROLE_NAMES, type AdoptPreview } from '../../src/live';
import { Modal } from './Modal';
import { ProblemList } from './Outcome';
import { useAnswer, useApp } from './app-context';
import { useLayout } from './layout';

interface Props {
  /** Stands in for the top product's designation. */
  name: string;
  /** With nothing if the user gave up. */
  onClose: (adopted?: AdoptPreview) => void;
}

/** Shows how a parts list's columns were matched, and lets that be changed before anything is written. */
export function AdoptDialog({ name, onClose }: Props) {
  const [{ core, texts }, layout] = [useApp(), useLayout()];
  const [choices, setChoices] = useState<{ sheet?: string; assembly?: string; columns?: Record<string, string> }>({});
  const preview = useAnswer(useCallback(() => core.intake.loadTable({ ...choices, name }), [core, choices, name]));
  const matching = preview?.matching;
  const actions = (
    <>
      <Button appearance="primary" disabled={preview?.status !== 'done'} onClick={() => onClose(preview)}>
        {texts.adopt(matching?.items ?? 0)}
      </Button>
      <Button onClick={() => onClose()}>{texts.cancel}</Button>
    </>
  );
  return (
    <Modal title={texts.adoptTitle} actions={actions} onClose={() => onClose()}>
      {preview && preview.status !== 'done' ? (
        <ProblemList problems={preview.problems} />
      ) : (
        <>
          <ProblemList
            problems={preview?.problems.filter(({ severity, counts }) => severity !== 'notice' || counts) ?? []}
          />
          <Text>{texts.adoptText}</Text>
        </>
      )}
      {matching && matching.sheets.length > 1 && (
        <Field label={texts.sheet}>
          <Select value={matching.sheet} onChange={(_, { value }) => setChoices({ sheet: value })}>
            {matching.sheets.map((sheet) => (
              <option key={sheet} value={sheet}>
                {sheet}
              </option>
            ))}
          </Select>
        </Field>
      )}
      {matching?.top !== undefined && (
        <Field label={texts.topProduct}>
          <Input
            value={choices.assembly ?? matching.top}
            readOnly={matching.isTopStated}
            onChange={(_, { value }) => setChoices({ ...choices, assembly: value })}
          />
        </Field>
      )}
      {matching?.columns.map(({ letter, header, role, sample }) => (
        <Field key={letter} label={`${letter}: ${header}`} hint={sample.slice(0, 60)} className={layout.wrap}>
          <Select
            value={role}
            onChange={(_, { value }) =>
              setChoices({
                ...choices,
                sheet: matching.sheet,
                columns: { ...choices.columns, [`$${letter}`]: value },
              })
            }
          >
            {ROLE_NAMES.map((each) => (
              <option key={each} value={each}>
                {texts.role(each)}
              </option>
            ))}
          </Select>
        </Field>
      ))}
    </Modal>
  );
}
