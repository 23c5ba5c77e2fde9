import {
  Button,
  Caption1,
  FluentProvider,
  makeStyles,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  ProgressBar,
  teamsHighContrastTheme,
  tokens,
  useFocusFinders,
  webDarkTheme,
  webLightTheme,
} from '@fluentui/react-components';
import { DismissRegular } from '@fluentui/react-icons/svg/dismiss';
import { useCallback, useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import type { Lang } from '../../src/live';
import type { Core } from '../core';
import { explain } from '../failure';
import { TEXTS } from '../texts';
import { AppContext, type App } from './app-context';
import { useLayout } from './layout';

const HIGH_CONTRAST = { ...teamsHighContrastTheme, fontFamilyBase: webLightTheme.fontFamilyBase };

const useStyles = makeStyles({
  root: {
    height: '100%',
    display: 'flex',
    flexDirection: 'column',
    outlineStyle: 'none',
    backgroundColor: tokens.colorNeutralBackground1,
  },
  unseen: { position: 'absolute', width: '1px', height: '1px', overflow: 'hidden', clipPath: 'inset(50%)' },
});

function useMedia(query: string): boolean {
  const media = useMemo(() => matchMedia(query), [query]);
  const subscribe = useCallback(
    (notify: () => void) => {
      media.addEventListener('change', notify);
      return () => media.removeEventListener('change', notify);
    },
    [media],
  );
  return useSyncExternalStore(subscribe, () => media.matches);
}

interface Props {
  core: Core;
  lang: Lang;
  /** Office's own theme, where it tells it. */
  isDark?: boolean;
  children: ReactNode;
}

/** The theme, the progress bar and the failure message around the pane and the page. */
function Shell({ core, lang, isDark, children }: Props) {
  const [styles, layout, texts] = [useStyles(), useLayout(), TEXTS[lang]];
  const [prefersDark, isForced] = [useMedia('(prefers-color-scheme: dark)'), useMedia('(forced-colors: active)')];
  const [busy, setBusy] = useState<{ label: string; count: number; fraction?: number }>();
  const [failure, setFailure] = useState<{ message: string; retry?: () => void }>();
  const dark = isDark ?? prefersDark;
  // Keeps Fluent's focus manager alive. If it ended with a dialog, the page would stay hidden from screen readers.
  useFocusFinders();

  const fail = useCallback<App['fail']>(
    (error, retry) => setFailure({ message: explain(error, texts, lang), retry }),
    [texts, lang],
  );
  const run = useCallback<App['run']>(
    function start(label, work) {
      const shown = label === undefined ? 0 : 1;
      setFailure(undefined);
      if (label !== undefined) setBusy((state) => ({ label, count: (state?.count ?? 0) + 1 }));
      work()
        .catch((error: unknown) => fail(error, () => start(label, work)))
        .finally(() =>
          setBusy((state) => (state && state.count > shown ? { ...state, count: state.count - shown } : undefined)),
        );
    },
    [fail],
  );
  const progress = useCallback((fraction: number) => setBusy((state) => state && { ...state, fraction }), []);
  const isBusy = busy !== undefined;
  const app = useMemo(
    () => ({ core, lang, texts, isBusy, run, progress, fail }),
    [core, lang, texts, isBusy, run, progress, fail],
  );

  return (
    <FluentProvider
      theme={isForced && dark ? HIGH_CONTRAST : dark ? webDarkTheme : webLightTheme}
      style={{ height: '100%', colorScheme: dark ? 'dark' : 'light' }}
    >
      <main className={styles.root} tabIndex={-1}>
        <h1 className={styles.unseen}>stepsheet</h1>
        {failure && (
          <MessageBar intent="error" layout="multiline" role="alert">
            <MessageBarBody>{failure.message}</MessageBarBody>
            <MessageBarActions
              containerAction={
                <Button
                  appearance="transparent"
                  aria-label={texts.close}
                  icon={<DismissRegular />}
                  onClick={() => setFailure(undefined)}
                />
              }
            >
              {failure.retry && (
                <Button size="small" onClick={failure.retry}>
                  {texts.retry}
                </Button>
              )}
            </MessageBarActions>
          </MessageBar>
        )}
        <AppContext value={app}>{children}</AppContext>
        {busy && (
          <div className={layout.padded} role="status">
            <Caption1>{busy.label}</Caption1>
            <ProgressBar value={busy.fraction} aria-label={busy.label} />
          </div>
        )}
      </main>
    </FluentProvider>
  );
}

export function mount(props: Props): void {
  document.documentElement.lang = props.lang;
  createRoot(document.getElementById('root')!).render(<Shell {...props} />);
}
