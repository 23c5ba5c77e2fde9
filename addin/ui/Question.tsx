import { Button, Text } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { Modal } from './Modal';
import { useApp } from './app-context';

interface Question {
  title: string;
  lines: string[];
  /** The button that agrees to a loss. */
  agree: string;
}

/** Asks before something is lost. The dialog must be rendered. */
export function useQuestion(): [ask: (question: Question) => Promise<boolean>, dialog: ReactNode] {
  const { texts } = useApp();
  const [open, setOpen] = useState<Question & { answer: (isAgreed: boolean) => void }>();
  const ask = (question: Question) =>
    new Promise<boolean>((answer) => setOpen({ ...question, answer })).finally(() => setOpen(undefined));
  const actions = open && (
    <>
      <Button appearance="primary" onClick={() => open.answer(false)}>
        {texts.cancel}
      </Button>
      <Button onClick={() => open.answer(true)}>{open.agree}</Button>
    </>
  );
  return [
    ask,
    open && (
      <Modal isAlert title={open.title} actions={actions} onClose={() => open.answer(false)}>
        {open.lines.map((line) => (
          <Text key={line}>{line}</Text>
        ))}
      </Modal>
    ),
  ];
}
