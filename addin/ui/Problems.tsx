import {
  Body1,
  makeStyles,
  mergeClasses,
  Subtitle2,
  Text,
  ToggleButton,
  tokens,
  Tooltip,
} from '@fluentui/react-components';
import { CheckmarkCircleRegular } from '@fluentui/react-icons/svg/checkmark-circle';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { groupBy, type Problem, type Report, type Severity } from '../../src/live';
import { useApp } from './app-context';
import { useLayout } from './layout';
import { ProblemItem, SeverityIcon } from './ProblemItem';

const SEVERITIES: Severity[] = ['error', 'warning', 'notice'];

const useStyles = makeStyles({
  line: {
    position: 'absolute',
    top: 0,
    left: 0,
    width: '100%',
    boxSizing: 'border-box',
    paddingInline: tokens.spacingHorizontalM,
  },
  problem: { cursor: 'pointer', ':hover': { backgroundColor: tokens.colorSubtleBackgroundHover } },
  sheet: { paddingBlock: tokens.spacingVerticalXS, backgroundColor: tokens.colorNeutralBackground3 },
  filter: { minWidth: 0 },
  calm: { margin: 'auto', padding: tokens.spacingHorizontalXL, alignItems: 'center', textAlign: 'center' },
  tick: { color: tokens.colorStatusSuccessForeground1 },
});

interface Props {
  report: Report;
  actions: ReactNode;
  onReveal: (problem: Problem) => void;
  onFix?: (problem: Problem) => void;
}

export function Problems({ report, actions, onReveal, onFix }: Props) {
  const [{ texts }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const [hidden, setHidden] = useState<Severity[]>([]);
  const bySeverity = useMemo(() => groupBy(report.problems, ({ severity }) => severity), [report]);
  const lines = useMemo(() => {
    const bySheet = groupBy(
      report.problems.filter(({ severity }) => !hidden.includes(severity)),
      ({ sheet }) => sheet,
    );
    return [...bySheet].flatMap(([sheet, problems]) => [
      `${sheet ?? texts.wholeBook} (${problems.length})`,
      ...problems,
    ]);
  }, [report, hidden, texts]);
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 72,
    overscan: 6,
  });

  return (
    <div className={layout.fill}>
      <div className={mergeClasses(layout.row, layout.padded)}>
        {SEVERITIES.map((severity) => {
          const count = bySeverity.get(severity)?.length ?? 0;
          const toggle = () =>
            setHidden(hidden.includes(severity) ? hidden.filter((each) => each !== severity) : [...hidden, severity]);
          return (
            <Tooltip key={severity} content={`${texts.severities[severity]}: ${count}`} relationship="label">
              <ToggleButton
                size="small"
                className={styles.filter}
                checked={!hidden.includes(severity)}
                icon={<SeverityIcon severity={severity} />}
                onClick={toggle}
              >
                {String(count)}
              </ToggleButton>
            </Tooltip>
          );
        })}
        {actions}
      </div>
      {report.problems.length === 0 && (
        <div className={mergeClasses(layout.stack, styles.calm)} role="status">
          <CheckmarkCircleRegular fontSize={40} className={styles.tick} />
          <Subtitle2>{texts.allWell}</Subtitle2>
          <Body1 align="center" className={layout.quiet}>
            {report.counts.length > 0 ? texts.allWellHint : texts.emptyHint}
          </Body1>
        </div>
      )}
      {report.problems.length > 0 && lines.length === 0 && <Body1 className={layout.padded}>{texts.allFiltered}</Body1>}
      <div
        ref={scroller}
        className={layout.scroll}
        hidden={lines.length === 0}
        tabIndex={0}
        role="region"
        aria-label={texts.problemList}
      >
        <div role="list" style={{ position: 'relative', height: virtual.getTotalSize() }}>
          {virtual.getVirtualItems().map(({ index, start }) => {
            const line = lines[index]!;
            const className = mergeClasses(styles.line, typeof line === 'string' ? styles.sheet : styles.problem);
            return (
              <div
                key={index}
                role="listitem"
                data-index={index}
                ref={virtual.measureElement}
                className={className}
                style={{ transform: `translateY(${start}px)` }}
              >
                {typeof line === 'string' ? (
                  <Text weight="semibold" role="heading" aria-level={2}>
                    {line}
                  </Text>
                ) : (
                  <ProblemItem problem={line} isGrouped onReveal={onReveal} onFix={onFix} />
                )}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
