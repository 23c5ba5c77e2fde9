import {
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from '@fluentui/react-components';
import { useEffect, useState, type ReactNode } from 'react';
import { useLayout } from './layout';

interface Props {
  title: string;
  /** It asks a question, and a click beside it is no answer. */
  isAlert?: boolean;
  actions: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that is open for as long as it is rendered. */
export function Modal({ title, isAlert, actions, onClose, children }: Props) {
  const layout = useLayout();
  const [opener] = useState(() => document.activeElement);
  // Fluent gives the focus back only to a DialogTrigger.
  useEffect(
    () => () => {
      if (opener instanceof HTMLElement) opener.focus();
      if (document.activeElement === document.body) document.querySelector('main')?.focus();
    },
    [opener],
  );
  return (
    <Dialog open modalType={isAlert ? 'alert' : 'modal'} onOpenChange={onClose}>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent className={layout.stack}>{children}</DialogContent>
          <DialogActions fluid>{actions}</DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
