import { Body1, Link, makeStyles, mergeClasses, Subtitle1, tokens } from '@fluentui/react-components';
import { download } from '../ui/SaveFile';
import { useApp } from '../ui/app-context';
import { useLayout } from '../ui/layout';

const useStyles = makeStyles({
  zone: {
    margin: tokens.spacingHorizontalM,
    padding: '56px 16px',
    alignItems: 'center',
    border: `2px dashed ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusXLarge,
  },
});

/** What the page shows until a file is open. The whole page takes a drop. */
export function DropZone() {
  const [{ core, texts, run }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const saveTemplate = (example: boolean) =>
    run(texts.working, async () =>
      download({
        name: example ? 'stepsheet-example.xlsx' : 'stepsheet.xlsx',
        bytes: await core.template({ example }),
      }),
    );
  return (
    <div className={mergeClasses(layout.stack, styles.zone)}>
      <Subtitle1 as="h2" align="center" className={layout.heading}>
        {texts.drop}
      </Subtitle1>
      <Body1 align="center" className={layout.quiet}>
        {texts.dropHint}
      </Body1>
      <Link as="button" onClick={() => saveTemplate(false)}>
        {texts.saveTemplate}
      </Link>
      <Link as="button" onClick={() => saveTemplate(true)}>
        {texts.saveExample}
      </Link>
    </div>
  );
}
