import { Button, Field, Input, Select } from '@fluentui/react-components';
import { useCallback, useState } from 'react';
import type { BomChoices } from '../../src/live';
import { useAnswer, useApp } from './app-context';
import { useBook } from './book-context';

/** Chooses a спецификация, a ведомость or totals. */
export function Documents({ onPrint }: { onPrint: (choices: BomChoices) => void }) {
  const [{ core, texts, isBusy }, { report }] = [useApp(), useBook()];
  const [form, setForm] = useState<BomChoices['form']>('spec');
  const [chosen, setChosen] = useState('');
  const [count, setCount] = useState('1');
  const assemblies = useAnswer(useCallback(async () => report && core.assemblies(), [core, report])) ?? [];
  const assembly = assemblies.find((each) => each === chosen);
  const shrinks = { style: { minWidth: 0 } };
  return (
    <>
      <Field label={texts.form}>
        <Select select={shrinks} value={form} onChange={(_, { value }) => setForm(value as typeof form)}>
          {Object.entries(texts.forms).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
      </Field>
      {assemblies.length > 1 && (
        <Field label={texts.assembly}>
          <Select select={shrinks} value={assembly ?? ''} onChange={(_, { value }) => setChosen(value)}>
            <option value="">{texts.wholeProduct}</option>
            {assemblies.map((id) => (
              <option key={id} value={id}>
                {id}
              </option>
            ))}
          </Select>
        </Field>
      )}
      {form !== 'spec' && (
        <Field label={texts.batch}>
          <Input type="number" min={1} value={count} onChange={(_, { value }) => setCount(value)} />
        </Field>
      )}
      <Button
        disabledFocusable={isBusy}
        onClick={() => onPrint({ form, assembly, count: form === 'spec' ? 1 : Number(count) })}
      >
        {texts.print}
      </Button>
    </>
  );
}
