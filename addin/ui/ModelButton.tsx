import { Button, type ButtonProps } from '@fluentui/react-components';
import { ensureDone } from '../failure';
import { FileButton, type ChosenFile } from './FileButton';
import { useApp } from './app-context';
import { useBook } from './book-context';
import { useLayout } from './layout';

/** Asks for the model that the workbook came from. It is then kept for as long as the pane or the page is open. */
export function ModelButton({
  onChosen,
  ...look
}: { onChosen?: () => unknown } & Pick<ButtonProps, 'appearance' | 'size'>) {
  const [{ core, texts, run, isBusy }, { report, refresh }, layout] = [useApp(), useBook(), useLayout()];
  const choose = (file: ChosenFile) =>
    run(texts.working, async () => {
      ensureDone(await core.chooseModel(await file.read()));
      await refresh();
      await onChosen?.();
    });
  return (
    <FileButton onFile={choose}>
      {(open) => (
        <Button {...look} className={layout.wrap} disabledFocusable={isBusy} onClick={open}>
          {texts.chooseModel(report.model?.name)}
        </Button>
      )}
    </FileButton>
  );
}
