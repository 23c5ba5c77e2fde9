import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Caption1,
  Caption1Strong,
  Link,
  makeStyles,
  mergeClasses,
  Subtitle2,
  tokens,
} from '@fluentui/react-components';
import { useCallback } from 'react';
import type { Place, Report } from '../../src/live';
import { useAnswer, useApp } from './app-context';
import { useLayout } from './layout';
import { ShortList } from './Outcome';

const useStyles = makeStyles({
  code: {
    margin: 0,
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
  },
  line: { fontSize: tokens.fontSizeBase200, overflowWrap: 'anywhere' },
});

export function ProductCard({
  report,
  place,
  onReveal,
}: {
  report: Report;
  place: Place | undefined;
  onReveal: (place: Place) => void;
}) {
  const [{ core, texts }, styles, layout] = [useApp(), useStyles(), useLayout()];
  const card = useAnswer(
    useCallback(async () => (report.hasSheets && place ? core.card(place) : undefined), [core, report, place]),
  );
  return (
    <section className={mergeClasses(layout.detail, layout.padded, layout.stack)} aria-label={texts.card} tabIndex={0}>
      {!card && <Caption1 className={layout.quiet}>{texts.cardHint}</Caption1>}
      {card && (
        <div className={layout.wrap}>
          <Subtitle2 as="h2" block className={layout.heading}>
            {card.id}
          </Subtitle2>
          <Caption1 className={layout.quiet}>{[card.name, card.kind].filter(Boolean).join(', ')}</Caption1>
        </div>
      )}
      {card?.sections.map(([section, lines]) => (
        <div key={section}>
          <Caption1Strong as="h3" block className={layout.heading}>
            {texts.sections[section]}
          </Caption1Strong>
          <ShortList items={lines}>
            {(line) => (
              <Link as="button" appearance="subtle" className={styles.line} onClick={() => onReveal(line.place)}>
                {line.text}
              </Link>
            )}
          </ShortList>
        </div>
      ))}
      {card?.instances && (
        <Accordion collapsible>
          <AccordionItem value="instances">
            <AccordionHeader size="small">{texts.instances}</AccordionHeader>
            <AccordionPanel>
              <pre className={styles.code}>{card.instances}</pre>
            </AccordionPanel>
          </AccordionItem>
        </Accordion>
      )}
    </section>
  );
}
