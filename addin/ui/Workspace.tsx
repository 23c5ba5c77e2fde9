import { Link, makeStyles, mergeClasses, Tab, TabList, tokens } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { Completeness } from './Completeness';
import { Export } from './Export';
import { Problems } from './Problems';
import { Structure } from './Structure';
import { useApp } from './app-context';
import { useBook } from './book-context';
import { useLayout } from './layout';

const TABS = ['problems', 'structure', 'export', 'sources'] as const;
export type TabName = (typeof TABS)[number];

const useStyles = makeStyles({
  tabs: { flexWrap: 'wrap', borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  undo: { textAlign: 'center', fontSize: tokens.fontSizeBase200, paddingBlock: tokens.spacingVerticalXS },
});

interface Props {
  tab: TabName;
  onTab: (tab: TabName) => void;
  /** The host's own, above the problems. */
  actions: ReactNode;
  /** Shown under the problems. */
  problemDetail?: ReactNode;
  /** The last tab, where data comes in. */
  sources: ReactNode;
}

/** What the pane and the page show of an open workbook. A tab that has been opened keeps its state. */
export function Workspace({ tab, onTab, actions, problemDetail, sources }: Props) {
  const [{ texts, run, isBusy }, { report, reveal, undo }, styles, layout] = [
    useApp(),
    useBook(),
    useStyles(),
    useLayout(),
  ];
  const [visited, setVisited] = useState<TabName[]>([]);
  if (!visited.includes(tab)) setVisited([...visited, tab]);
  const toFirstError = () => {
    onTab('problems');
    reveal(report.problems.find(({ severity }) => severity === 'error') ?? {});
  };
  const panels = {
    problems: (
      <>
        <Problems actions={actions} />
        {problemDetail}
        <Completeness />
      </>
    ),
    structure: <Structure />,
    export: <Export onFirstError={toFirstError} />,
    sources,
  };
  return (
    <>
      <TabList
        size="small"
        className={styles.tabs}
        selectedValue={tab}
        onTabSelect={(_, { value }) => onTab(value as TabName)}
      >
        {TABS.map((name) => (
          <Tab key={name} value={name}>
            {texts.tabs[name]}
          </Tab>
        ))}
      </TabList>
      {TABS.filter((name) => name === tab || (name !== 'problems' && visited.includes(name))).map((name) => (
        <div
          key={name}
          className={mergeClasses(layout.fill, name !== tab && layout.gone)}
          role="tabpanel"
          aria-label={texts.tabs[name]}
        >
          {panels[name]}
        </div>
      ))}
      {undo && (
        <Link as="button" className={styles.undo} disabledFocusable={isBusy} onClick={() => run(texts.working, undo)}>
          {texts.undo}
        </Link>
      )}
    </>
  );
}
