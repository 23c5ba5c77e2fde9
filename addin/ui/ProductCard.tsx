import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Button,
  Caption1,
  Caption1Strong,
  Link,
  makeStyles,
  mergeClasses,
  Subtitle2,
  tokens,
} from '@fluentui/react-components';
import { useCallback } from 'react';
import { CardFields } from './CardFields';
import { ShortList } from './Outcome';
import { useAnswer, useApp } from './app-context';
import { useBook } from './book-context';
import { useLayout } from './layout';

const useStyles = makeStyles({
  code: {
    margin: 0,
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
  },
  next: { flexShrink: 0 },
  line: { fontSize: tokens.fontSizeBase200, overflowWrap: 'anywhere' },
});

export function ProductCard({ className }: { className: string }) {
  const [{ core, texts }, { report, selection: place, reveal }, styles, layout] = [
    useApp(),
    useBook(),
    useStyles(),
    useLayout(),
  ];
  const card = useAnswer(
    useCallback(async () => (report.hasSheets && place ? core.card(place) : undefined), [core, report, place]),
  );
  return (
    <section
      className={mergeClasses(layout.detail, layout.padded, layout.stack, className)}
      aria-label={texts.card}
      tabIndex={0}
    >
      {!card && <Caption1 className={layout.quiet}>{texts.cardHint}</Caption1>}
      {card && (
        <Subtitle2 as="h2" block className={mergeClasses(layout.heading, layout.wrap)}>
          {card.id} <Caption1 className={layout.quiet}>{card.kind}</Caption1>
        </Subtitle2>
      )}
      {card?.place && <CardFields key={card.place.cell} card={card} />}
      {card?.next && (
        <Button size="small" data-next className={styles.next} onClick={() => reveal(card.next!)}>
          {texts.nextUnfilled}
        </Button>
      )}

      {card?.sections.map(([section, lines]) => (
        <div key={section}>
          <Caption1Strong as="h3" block className={layout.heading}>
            {texts.sections[section]}
          </Caption1Strong>
          <ShortList items={lines}>
            {(line) => (
              <Link as="button" appearance="subtle" className={styles.line} onClick={() => reveal(line.place)}>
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
