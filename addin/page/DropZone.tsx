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

/** What the page shows until a file is open. It only invites a drop: the whole page handles one. */
export function DropZone() {
  const { core, texts, run } = useApp();
  const styles = useStyles();
  const layout = useLayout();
  const saveTemplate = ({ example }: { example: boolean }) =>
    run(texts.working, async () => {
      const bytes = await core.template({ example });
      download({ name: example ? 'stepsheet-example.xlsx' : 'stepsheet.xlsx', bytes });
    });
  return (
    <div className={mergeClasses(layout.stack, styles.zone)}>
      <Subtitle1 as="h2" align="center" className={layout.heading}>
        {texts.drop}
      </Subtitle1>
      <Body1 align="center" className={layout.quiet}>
        {texts.dropHint}
      </Body1>
      <Link as="button" onClick={() => saveTemplate({ example: false })}>
        {texts.saveTemplate}
      </Link>
      <Link as="button" onClick={() => saveTemplate({ example: true })}>
        {texts.saveExample}
      </Link>
    </div>
  );
}
