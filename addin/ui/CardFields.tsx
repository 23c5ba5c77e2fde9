import { Input, Label, Link, makeStyles, Select, tokens } from '@fluentui/react-components';
import { useId, useState, type KeyboardEvent } from 'react';
import type { Card, Field } from '../../src/live';
import { useApp } from './app-context';
import { editsIn, useBook } from './book-context';
import { useLayout } from './layout';

const useStyles = makeStyles({
  fields: {
    display: 'grid',
    gridTemplateColumns: '100px minmax(0, 1fr)',
    gap: tokens.spacingHorizontalXS,
    alignItems: 'center',
  },
  under: { gridColumnStart: 2, fontSize: tokens.fontSizeBase200, minWidth: 0 },
});

/** Enter goes on to the next field, as in a sheet, and leaving a field writes it. */
function stepOn({ currentTarget }: KeyboardEvent<HTMLInputElement>): void {
  const stops = [...currentTarget.closest('section')!.querySelectorAll<HTMLElement>('input, [data-next]')];
  currentTarget.blur();
  stops[stops.indexOf(currentTarget) + 1]?.focus();
}

function CardField({
  field: { label, text, choices, offer },
  onType,
}: {
  field: Field;
  onType: (text: string) => Promise<void>;
}) {
  const [{ texts, run }, styles, layout, id] = [useApp(), useStyles(), useLayout(), useId()];
  const [draft, setDraft] = useState<{ text: string; over: string }>();
  if (draft && draft.over !== text) setDraft(undefined);
  const commit = (typed: string) => run(undefined, () => onType(typed));
  return (
    <>
      <Label size="small" htmlFor={id} className={layout.wrap}>
        {label}
      </Label>
      <Input
        id={id}
        size="small"
        autoComplete="off"
        list={choices && `${id}-choices`}
        value={draft?.text ?? text}
        onChange={(_, { value }) => setDraft({ text: value, over: text })}
        onBlur={() => draft && draft.text !== text && commit(draft.text)}
        onKeyDown={(event) => (event.key === 'Enter' ? stepOn(event) : event.key === 'Escape' && setDraft(undefined))}
      />
      {choices && (
        <datalist id={`${id}-choices`}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
      {offer && (
        <Link as="button" className={styles.under} onClick={() => commit(offer.text)}>
          {texts.offer(offer.text, offer.source)}
        </Link>
      )}
    </>
  );
}

/** A product's fields, which write to the workbook's cells. */
export function CardFields({ card: { id, place = {}, fields } }: { card: Card }) {
  const [{ core, texts }, { write }, styles] = [useApp(), useBook(), useStyles()];
  const [asked, setAsked] = useState<string[]>([]);
  const isShown = ({ key, isExtra }: Field) => !isExtra || asked.includes(key);
  const type = (key: string, text: string) => write(async () => editsIn(await core.planTyped(place, id, key, text)));
  return (
    <div className={styles.fields}>
      {fields.filter(isShown).map((field) => (
        <CardField key={field.key} field={field} onType={(text) => type(field.key, text)} />
      ))}
      <Select
        size="small"
        className={styles.under}
        select={{ style: { minWidth: 0 } }}
        aria-label={texts.addProperty}
        value=""
        onChange={(_, { value }) => setAsked([...asked, value])}
      >
        <option value="">{texts.addProperty}</option>
        {fields
          .filter((field) => !isShown(field))
          .map(({ key, label }) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
      </Select>
    </div>
  );
}
