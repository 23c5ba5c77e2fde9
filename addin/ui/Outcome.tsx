import { Caption1, MessageBar, MessageBarBody, MessageBarTitle } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { RowCounts, Place, Problem } from '../../src/live';
import { ProblemItem, SEVERITIES } from './ProblemItem';
import { useApp } from './app-context';
import { useLayout } from './layout';

const MAX_SHOWN = 200;

/** The first of many lines, and how many more there are. */
export function ShortList<T>({ items, children }: { items: readonly T[]; children: (item: T) => ReactNode }) {
  const [{ texts }, layout] = [useApp(), useLayout()];
  return (
    <ul className={layout.list}>
      {items.slice(0, MAX_SHOWN).map((item, at) => (
        <li key={at}>{children(item)}</li>
      ))}
      {items.length > MAX_SHOWN && (
        <li>
          <Caption1>{texts.more(items.length - MAX_SHOWN)}</Caption1>
        </li>
      )}
    </ul>
  );
}

/** The gravest first. */
export function ProblemList({
  problems,
  onReveal,
  onFix,
}: {
  problems: readonly Problem[];
  onReveal?: (place: Place) => void;
  onFix?: (problem: Problem) => void;
}) {
  const rank = ({ severity }: Problem) => SEVERITIES.indexOf(severity);
  return (
    <ShortList items={problems.toSorted((a, b) => rank(a) - rank(b))}>
      {(problem) => <ProblemItem problem={problem} onReveal={onReveal} onFix={onFix} />}
    </ShortList>
  );
}

interface Props {
  title: string;
  isGood: boolean;
  counts?: RowCounts;
  problems: readonly Problem[];
  onReveal?: (place: Place) => void;
  onFix?: (problem: Problem) => void;
  children?: ReactNode;
}

/** What a job wrote or read, and what it had to say. */
export function Outcome({ title, isGood, counts, problems, onReveal, onFix, children }: Props) {
  const layout = useLayout();

  return (
    <section className={layout.stack} aria-label={title}>
      <MessageBar intent={isGood ? 'success' : 'error'} layout="multiline">
        <MessageBarBody>
          <MessageBarTitle>{title}</MessageBarTitle>
          {counts && <div>{counts.map(([sheet, rows]) => `${sheet}:\u00a0${rows}`).join(', ')}</div>}
        </MessageBarBody>
      </MessageBar>
      {children}
      <ProblemList problems={problems} onReveal={onReveal} onFix={onFix} />
    </section>
  );
}
