import { makeStyles, Tab, TabList, tokens } from '@fluentui/react-components';
import type { ComponentProps, ReactNode } from 'react';
import type { Place, Report } from '../../src/live';
import { useApp } from './app-context';
import { Export } from './Export';
import { useLayout } from './layout';
import { Problems } from './Problems';
import { Structure } from './Structure';

export type TabName = 'problems' | 'structure' | 'export' | 'load';

const useStyles = makeStyles({
  tabs: {
    flexWrap: 'wrap',
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    paddingInline: tokens.spacingHorizontalXXS,
  },
});

interface Props
  extends
    Pick<ComponentProps<typeof Export>, 'stem' | 'refresh'>,
    Pick<ComponentProps<typeof Problems>, 'actions' | 'onFix'> {
  report: Report;
  tab: TabName;
  onTab: (tab: TabName) => void;
  selection: Place | undefined;
  onReveal: (place: Place) => void;
  /** Shown under the problems. */
  problemDetail?: ReactNode;
  /** The last tab, where data comes in. */
  load?: { label: string; content: ReactNode };
}

/** What the pane and the page show of an open workbook. */
export function Workspace({
  report,
  tab,
  onTab,
  selection,
  onReveal,
  actions,
  onFix,
  stem,
  refresh,
  problemDetail,
  load,
}: Props) {
  const [{ texts }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const labels = { ...texts.tabs, load: load?.label };
  const toFirstError = () => {
    onTab('problems');
    onReveal(report.problems.find(({ severity }) => severity === 'error') ?? {});
  };
  return (
    <>
      <TabList
        size="small"
        className={styles.tabs}
        selectedValue={tab}
        onTabSelect={(_, { value }) => onTab(value as TabName)}
      >
        {Object.entries(labels).map(
          ([name, label]) =>
            label && (
              <Tab key={name} value={name}>
                {label}
              </Tab>
            ),
        )}
      </TabList>
      <div className={layout.fill} role="tabpanel" aria-label={labels[tab]}>
        {tab === 'problems' && <Problems report={report} actions={actions} onReveal={onReveal} onFix={onFix} />}
        {tab === 'problems' && problemDetail}
        {tab === 'structure' && <Structure report={report} selection={selection} onReveal={onReveal} />}
        {tab === 'export' && (
          <Export report={report} stem={stem} refresh={refresh} onReveal={onReveal} onFirstError={toFirstError} />
        )}
        {tab === 'load' && load?.content}
      </div>
    </>
  );
}
