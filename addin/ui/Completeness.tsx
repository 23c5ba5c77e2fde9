import { Caption1, Link, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import type { Place } from '../../src/live';
import { useApp } from './app-context';
import { useBook } from './book-context';
import { useLayout } from './layout';

const useStyles = makeStyles({
  line: {
    columnGap: tokens.spacingHorizontalM,
    maxHeight: '20%',
    overflowY: 'auto',
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  gap: { fontSize: tokens.fontSizeBase200 },
});

/** «Материал: 34 из 40». Each click leads to the next gap. */
export function Completeness() {
  const [{ texts }, { report, selection, reveal }, styles, layout] = [useApp(), useBook(), useStyles(), useLayout()];
  const next = (gaps: Place[]) =>
    gaps[gaps.findIndex(({ sheet, cell }) => sheet === selection?.sheet && cell === selection?.cell) + 1] ?? gaps[0]!;
  if (report.completeness.length === 0) return undefined;
  return (
    <section className={mergeClasses(layout.row, layout.padded, styles.line)} aria-label={texts.completeness}>
      {report.completeness.map(({ subject, done, total, gaps }, at) =>
        gaps.length > 0 ? (
          <Link key={at} as="button" className={styles.gap} onClick={() => reveal(next(gaps))}>
            {texts.filled(subject, done, total)}
          </Link>
        ) : (
          <Caption1 key={at} className={layout.quiet}>
            {texts.filled(subject, done, total)}
          </Caption1>
        ),
      )}
    </section>
  );
}
