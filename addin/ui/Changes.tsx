import { Badge, Caption1, Text } from '@fluentui/react-components';
import { CHANGE_NAMES, describeCells, describeKey, type Change } from '../../src/live';
import { ShortList } from './Outcome';
import { useApp } from './app-context';
import { useLayout } from './layout';

const BADGES = { added: 'success', removed: 'danger', changed: 'brand' } as const;

export function Changes({ changes }: { changes: Change[] }) {
  const [{ texts, lang }, layout] = [useApp(), useLayout()];
  return (
    <>
      <Text weight="semibold">{texts.changes(changes.length)}</Text>
      <ShortList items={changes}>
        {(change) => (
          <div className={layout.wrap} style={{ marginBottom: 8 }}>
            <Badge appearance="outline" color={BADGES[change.change]}>
              {CHANGE_NAMES[change.change][lang]}
            </Badge>{' '}
            {change.sheet}: {describeKey(change)}
            <Caption1 block className={layout.quiet}>
              {describeCells(change, lang)}
            </Caption1>
          </div>
        )}
      </ShortList>
    </>
  );
}
