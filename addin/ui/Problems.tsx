import {
  Body1,
  Button,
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
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { groupBy, type CellEdit, type Severity } from '../../src/live';
import { ProblemItem, SEVERITIES, SeverityIcon } from './ProblemItem';
import { useApp } from './app-context';
import { ifStillOffered, useBook } from './book-context';
import { useLayout } from './layout';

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
  frame: { outlineStyle: 'none' },
  filter: { minWidth: 0 },
  calm: { margin: 'auto', padding: tokens.spacingHorizontalXL, alignItems: 'center', textAlign: 'center' },
  tick: { color: tokens.colorStatusSuccessForeground1 },
});

export function Problems({ actions }: { actions: ReactNode }) {
  const [{ texts, run, isBusy }, { report, reveal, write }, styles, layout] = [
    useApp(),
    useBook(),
    useStyles(),
    useLayout(),
  ];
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

  // The button that was pressed goes with its problem, so the focus is given to the next.
  const [frame, isFixing] = [useRef<HTMLDivElement>(null), useRef(false)];
  useEffect(() => {
    if (!isFixing.current || isBusy) return;
    isFixing.current = false;
    if (!frame.current?.contains(document.activeElement))
      (frame.current?.querySelector<HTMLElement>('[data-fix]') ?? frame.current)?.focus();
  }, [frame, isFixing, isBusy]);
  const fix = (fixes: CellEdit[][]) => {
    isFixing.current = true;
    run(texts.working, () => write(ifStillOffered(fixes)));
  };

  return (
    <div ref={frame} className={mergeClasses(layout.fill, styles.frame)} tabIndex={-1}>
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
        {report.fixes.length > 0 && (
          <Button size="small" disabledFocusable={isBusy} onClick={() => fix(report.fixes)}>
            {texts.fixAll(report.fixes.length)}
          </Button>
        )}
      </div>
      {report.problems.length === 0 && (
        <div className={mergeClasses(layout.stack, styles.calm)} role="status">
          <CheckmarkCircleRegular fontSize={40} className={styles.tick} />
          <Subtitle2>{texts.allWell}</Subtitle2>
          <Body1 align="center" className={layout.quiet}>
            {report.model && !report.model.key
              ? texts.modelUnknown
              : report.counts.length > 0
                ? texts.allWellHint
                : texts.emptyHint}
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
                  <ProblemItem
                    problem={line}
                    isGrouped
                    onReveal={reveal}
                    onFix={(problem) => fix([(problem.fix ?? problem.suggestion)!.edits])}
                  />
                )}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
