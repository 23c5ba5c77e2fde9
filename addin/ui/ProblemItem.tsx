import { Button, Caption1, Link, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { ErrorCircleFilled } from '@fluentui/react-icons/svg/error-circle';
import { InfoRegular } from '@fluentui/react-icons/svg/info';
import { WarningFilled } from '@fluentui/react-icons/svg/warning';
import { LEFT_OUT_RULE, SEVERITY_NAMES, type Problem, type Severity } from '../../src/live';
import { useApp } from './app-context';
import { useLayout } from './layout';

export const SEVERITIES: Severity[] = ['error', 'warning', 'notice'];
const ICONS = { error: ErrorCircleFilled, warning: WarningFilled, notice: InfoRegular };

const useStyles = makeStyles({
  item: {
    display: 'grid',
    gridTemplateColumns: '16px 1fr',
    gap: tokens.spacingHorizontalS,
    paddingBlock: tokens.spacingVerticalSNudge,
  },
  icon: { marginTop: '2px' },
  error: { color: tokens.colorStatusDangerForeground1 },
  warning: { color: tokens.colorStatusWarningForeground1 },
  notice: { color: tokens.colorNeutralForeground3 },
  place: { fontWeight: tokens.fontWeightSemibold, marginRight: tokens.spacingHorizontalXS },
  fix: { marginTop: tokens.spacingVerticalXS },
});

export function SeverityIcon({
  severity,
  className,
  label,
}: {
  severity: Severity;
  className?: string;
  label?: string;
}) {
  const [styles, Icon] = [useStyles(), ICONS[severity]];
  return <Icon fontSize={16} className={mergeClasses(styles[severity], className)} aria-label={label} />;
}

interface Props {
  problem: Problem;
  /** The list names the sheet above, so the item names only the cell. */
  isGrouped?: boolean;
  onReveal?: (problem: Problem) => void;
  onFix?: (problem: Problem) => void;
}

function placeOf({ sheet, cell, instance, line }: Problem, isGrouped = false): string | undefined {
  if (cell !== undefined) return isGrouped ? cell : `${sheet}!${cell}`;
  if (instance !== undefined) return line === undefined ? `#${instance}` : `#${instance}:${line}`;
  return undefined;
}

export function ProblemItem({ problem, isGrouped, onReveal, onFix }: Props) {
  const [{ texts, lang, isBusy }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const { severity, rule, sheet, message, suggestion, counts } = problem;
  const fix = problem.fix ?? suggestion;
  const place = placeOf(problem, isGrouped);
  const reveal = onReveal && sheet !== undefined ? () => onReveal(problem) : undefined;
  return (
    <div className={styles.item} onClick={reveal}>
      <SeverityIcon severity={severity} className={styles.icon} label={SEVERITY_NAMES[severity][lang]} />
      <div className={layout.wrap}>
        {place &&
          (reveal ? (
            <Link as="button" className={styles.place}>
              {place}
            </Link>
          ) : (
            <span className={styles.place}>{place}</span>
          ))}{' '}
        {message}
        {counts && rule === LEFT_OUT_RULE && (
          <details>
            <summary>{texts.details}</summary>
            <Caption1>
              {Object.entries(counts)
                .map((pair) => pair.join(' '))
                .join(', ')}
            </Caption1>
          </details>
        )}
        {fix && (
          <div className={mergeClasses(layout.row, styles.fix)}>
            {onFix && (
              <Button
                size="small"
                data-fix
                disabledFocusable={isBusy}
                onClick={(event) => {
                  event.stopPropagation();
                  onFix(problem);
                }}
              >
                {suggestion ? texts.accept : texts.fix}
              </Button>
            )}
            <Caption1 className={layout.quiet}>{fix.description}</Caption1>
          </div>
        )}
      </div>
    </div>
  );
}
