import { makeStyles, tokens } from '@fluentui/react-components';

/** The page in a window, as against the pane. */
export const WIDE = '@media (min-width: 720px)';

export const useLayout = makeStyles({
  /** Takes the height that is left, and lets a child scroll. */
  fill: { display: 'flex', flexDirection: 'column', flex: '1 1 0', minHeight: 0, minWidth: 0 },
  scroll: { flex: '1 1 0', minHeight: 0, overflowY: 'auto' },
  stack: { display: 'flex', flexDirection: 'column', alignItems: 'stretch', gap: tokens.spacingVerticalS },
  padded: { padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}` },
  row: { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: tokens.spacingHorizontalXS },
  quiet: { color: tokens.colorNeutralForeground2 },
  wrap: { overflowWrap: 'anywhere', minWidth: 0 },
  list: { margin: 0, padding: 0, listStyleType: 'none' },
  heading: { margin: 0 },
  gone: { display: 'none' },
  /** The lower part of a split view. */
  detail: {
    flex: '0 1 auto',
    maxHeight: '48%',
    overflowY: 'auto',
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
});
