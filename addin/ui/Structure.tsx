import { makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { ModelButton } from './ModelButton';
import { ProductCard } from './ProductCard';
import { Tree } from './Tree';
import { Viewer } from './Viewer';
import { useBook } from './book-context';
import { useLayout, WIDE } from './layout';

const useStyles = makeStyles({
  grid: {
    display: 'grid',
    gridTemplate: '"picture" auto "tree" minmax(130px, 1fr) "card" fit-content(48%) / minmax(0, 1fr)',
    [WIDE]: { gridTemplate: '"tree picture" auto "tree card" minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr)' },
  },
  picture: { gridArea: 'picture' },
  tree: { gridArea: 'tree', [WIDE]: { borderRight: `1px solid ${tokens.colorNeutralStroke2}` } },
  card: { gridArea: 'card', maxHeight: 'none', minHeight: 0 },
});

/** The tree, the picture and the card, all of one selection. */
export function Structure() {
  const [{ model }, styles, layout] = [useBook().report, useStyles(), useLayout()];
  return (
    <div className={mergeClasses(layout.fill, styles.grid)}>
      <div className={styles.picture}>
        {model?.hasGeometry &&
          (model.key === undefined ? (
            <div className={mergeClasses(layout.stack, layout.padded)}>
              <ModelButton size="small" />
            </div>
          ) : (
            <Viewer key={model.key} />
          ))}
      </div>
      <div className={mergeClasses(layout.fill, styles.tree)}>
        <Tree />
      </div>
      <ProductCard className={styles.card} />
    </div>
  );
}
