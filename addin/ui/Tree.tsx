import {
  Body1,
  Caption1,
  FlatTree,
  FlatTreeItem,
  makeStyles,
  mergeClasses,
  SearchBox,
  Select,
  tokens,
  TreeItemLayout,
} from '@fluentui/react-components';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useDeferredValue, useMemo, useRef, useState } from 'react';
import type { TreeNode } from '../../src/live';
import { useAnswer, useApp } from './app-context';
import { useBook } from './book-context';
import { useLayout } from './layout';

const NODE_HEIGHT = 44;
/** Deeper levels are indented no further, or they would leave a narrow pane. */
const DEEPEST_INDENT = 9;

const useStyles = makeStyles({
  node: { position: 'absolute', top: 0, left: 0, width: '100%', height: `${NODE_HEIGHT}px` },
  layout: { height: `${NODE_HEIGHT}px`, minWidth: 0 },
  main: {
    flex: 1,
    minWidth: 0,
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto',
    columnGap: tokens.spacingHorizontalS,
    paddingRight: tokens.spacingHorizontalM,
  },
  amount: { textAlign: 'right' },
  current: { backgroundColor: tokens.colorBrandBackground2, boxShadow: `inset 3px 0 ${tokens.colorBrandStroke1}` },
  search: { maxWidth: 'none' },
});

function NodeText({ node: { id, name, version, usage } }: { node: TreeNode }) {
  const { texts } = useApp();
  const styles = useStyles();
  const layout = useLayout();
  return (
    <>
      <Body1 truncate wrap={false} title={name}>
        {[usage?.makeFrom ? `${texts.madeFrom}:` : usage?.position && `${usage.position}.`, name]
          .filter(Boolean)
          .join(' ')}
      </Body1>
      <Body1 className={styles.amount} title={usage?.gap}>
        {usage?.quantity}
      </Body1>
      <Caption1 truncate wrap={false} className={layout.quiet} title={id}>{`${id} · ${version}`}</Caption1>
      <Caption1 className={mergeClasses(styles.amount, layout.quiet)} title={usage?.gap}>
        {usage?.total && `${texts.total} ${usage.total}`}
      </Caption1>
    </>
  );
}

export function Tree() {
  const [{ core, texts }, { report, selection, reveal }, styles, layout] = [
    useApp(),
    useBook(),
    useStyles(),
    useLayout(),
  ];
  const [chosenContext, setContext] = useState('');
  const [toggled, setToggled] = useState<string[]>([]);
  const [typed, setTyped] = useState('');
  const search = useDeferredValue(typed);
  const context = report.contexts.includes(chosenContext) ? chosenContext : (report.contexts[0] ?? '');
  const nodes = useAnswer(
    useCallback(
      async () => (report.hasSheets ? core.tree(context, toggled, search) : []),
      [core, report, context, toggled, search],
    ),
  );
  const open = useMemo(() => new Set(nodes?.flatMap(({ parentPath }) => parentPath ?? [])), [nodes]);
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: nodes?.length ?? 0,
    getScrollElement: () => scroller.current,
    estimateSize: () => NODE_HEIGHT,
    overscan: 10,
  });
  const current = useAnswer(
    useCallback(async () => report && selection && core.productAt(selection), [core, report, selection]),
  );
  const toggle = (path: string) =>
    setToggled(toggled.includes(path) ? toggled.filter((each) => each !== path) : [...toggled, path]);

  return (
    <div className={layout.fill}>
      <div className={mergeClasses(layout.stack, layout.padded)}>
        <SearchBox
          size="small"
          className={styles.search}
          placeholder={texts.search}
          aria-label={texts.search}
          value={typed}
          onChange={(_, { value }) => setTyped(value)}
        />
        {report.contexts.length > 1 && (
          <Select
            size="small"
            aria-label={texts.context}
            value={context}
            onChange={(_, { value }) => setContext(value)}
          >
            {report.contexts.map((name) => (
              <option key={name} value={name}>{`${texts.context}: ${name}`}</option>
            ))}
          </Select>
        )}
      </div>
      <div ref={scroller} className={layout.scroll}>
        {nodes?.length === 0 && (
          <Body1 block className={layout.padded}>
            {texts.nothingFound}
          </Body1>
        )}
        {nodes?.[0] && (
          <FlatTree
            aria-label={texts.tree}
            openItems={open}
            onOpenChange={(_, { value, type }) => type !== 'Click' && type !== 'Enter' && toggle(String(value))}
            style={{ position: 'relative', height: virtual.getTotalSize() }}
          >
            {virtual.getVirtualItems().map(({ index, start }) => {
              const node = nodes[index]!;
              return (
                <FlatTreeItem
                  key={node.path}
                  value={node.path}
                  parentValue={node.parentPath}
                  itemType={node.isBranch ? 'branch' : 'leaf'}
                  aria-level={node.level}
                  aria-posinset={node.order[0]}
                  aria-setsize={node.order[1]}
                  aria-current={node.id === current}
                  className={styles.node}
                  style={{ transform: `translateY(${start}px)` }}
                  onClick={() => reveal(node.place)}
                >
                  <TreeItemLayout
                    className={mergeClasses(styles.layout, node.id === current && styles.current)}
                    main={{ className: styles.main }}
                    style={{ paddingLeft: (Math.min(node.level, DEEPEST_INDENT) - 1) * 14 + (node.isBranch ? 0 : 24) }}
                  >
                    <NodeText node={node} />
                  </TreeItemLayout>
                </FlatTreeItem>
              );
            })}
          </FlatTree>
        )}
      </div>
    </div>
  );
}
