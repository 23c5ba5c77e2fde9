import {
  Caption1Strong,
  makeStyles,
  mergeClasses,
  Table,
  TableBody,
  TableCell,
  TableHeader,
  TableHeaderCell,
  TableRow,
  tokens,
} from '@fluentui/react-components';
import { useCallback } from 'react';
import type { Place } from '../../src/live';
import { useAnswer, useApp } from '../ui/app-context';
import { useBook } from '../ui/book-context';
import { useLayout } from '../ui/layout';

const useStyles = makeStyles({
  table: { tableLayout: 'auto', width: 'auto' },
  fault: {
    backgroundColor: tokens.colorStatusDangerBackground1,
    outline: `2px solid ${tokens.colorStatusDangerBorder2}`,
    outlineOffset: '-2px',
  },
});

/** Shows the row that has the selected problem. Unlike the pane, the page has no Excel sheet to show it in. */
export function RowDetail({ place }: { place: Place }) {
  const { core, texts } = useApp();
  const styles = useStyles();
  const layout = useLayout();
  const { report } = useBook();
  // The callback mentions `report` so that the row is read again whenever the workbook changes.
  const readRow = useCallback(async () => report && core.file.row(place), [core, report, place]);
  const cells = useAnswer(readRow);
  if (!cells?.length) return undefined;
  const title = texts.rowOf(`${place.sheet}!${place.cell}`);
  return (
    <section className={mergeClasses(layout.detail, layout.padded)} aria-label={title} tabIndex={0}>
      <Caption1Strong>{title}</Caption1Strong>
      <Table size="small" className={styles.table}>
        <TableHeader>
          <TableRow>
            {cells.map(({ header }, column) => (
              <TableHeaderCell key={column}>{header}</TableHeaderCell>
            ))}
          </TableRow>
        </TableHeader>
        <TableBody>
          <TableRow>
            {cells.map(({ text, isAtFault }, column) => (
              <TableCell key={column} className={isAtFault ? styles.fault : undefined}>
                {text || texts.emptyCell}
              </TableCell>
            ))}
          </TableRow>
        </TableBody>
      </Table>
    </section>
  );
}
