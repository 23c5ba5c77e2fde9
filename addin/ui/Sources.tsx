import { CompoundButton } from '@fluentui/react-components';
import { DocumentAddRegular } from '@fluentui/react-icons/svg/document-add';
import { useContext, type ReactElement } from 'react';
import { EncodingField } from './EncodingField';
import { FileButton } from './FileButton';
import type { Arrival, IntakeResult } from './Intake';
import { Outcome } from './Outcome';
import { useApp } from './app-context';
import { BookContext, useBook } from './book-context';

export function Action({
  label,
  hint,
  icon,
  isMain,
  onClick,
}: {
  label: string;
  hint: string;
  icon: ReactElement;
  isMain?: boolean;
  onClick: () => void;
}) {
  return (
    <CompoundButton
      size="small"
      style={{ justifyContent: 'flex-start' }}
      appearance={isMain ? 'primary' : 'secondary'}
      icon={icon}
      secondaryContent={hint}
      disabledFocusable={useApp().isBusy}
      onClick={onClick}
    >
      {label}
    </CompoundButton>
  );
}

export function AddFile() {
  const [{ texts }, { take }] = [useApp(), useBook()];
  return (
    <FileButton onFile={take}>
      {(open) => <Action label={texts.addFile} hint={texts.addFileHint} icon={<DocumentAddRegular />} onClick={open} />}
    </FileButton>
  );
}

/** What came of the last file. */
export function LastFile({
  told: { status, title, counts, problems, step },
  take,
}: {
  told: IntakeResult;
  take: (arrival: Arrival) => void;
}) {
  const [{ texts }, book, isGood] = [useApp(), useContext(BookContext), status === 'done'];
  return (
    <Outcome
      title={title ?? (isGood ? texts.loaded : texts.notLoaded)}
      isGood={isGood}
      counts={counts}
      problems={problems}
      onReveal={isGood && step ? book?.reveal : undefined}
    >
      {step && (
        <EncodingField value={step.encoding} onChange={(encoding) => take({ ...step, encoding, isOpening: true })} />
      )}
    </Outcome>
  );
}
