import {
  Button,
  Caption1,
  Link,
  makeStyles,
  mergeClasses,
  ProgressBar,
  ToggleButton,
} from '@fluentui/react-components';
import { useCallback, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Problem, Scene } from '../../src/live';
import { explain, Failure } from '../failure';
import { compute } from '../geometry/kernel';
import type { Picture } from '../geometry/picture';
import { Modal } from './Modal';
import { ProblemList } from './Outcome';
import { useAnswer, useApp } from './app-context';
import { editsIn, useBook } from './book-context';
import { useLayout, WIDE } from './layout';

const useStyles = makeStyles({
  canvas: { display: 'block', width: '100%', height: '22vh', cursor: 'pointer', [WIDE]: { height: '36vh' } },
  tools: { justifyContent: 'center' },
  tool: { minWidth: 0, paddingInline: '5px' },
});

/** The known model: its picture, and its measuring. It is mounted anew for another model. */
export function Viewer() {
  const [{ core, texts, lang, run, isBusy }, { report, selection, reveal, write }] = [useApp(), useBook()];
  const [styles, layout] = [useStyles(), useLayout()];
  const [work, setWork] = useState<{ fraction?: number; stop: () => void }>();
  const [picture, setPicture] = useState<Picture>();
  const [trouble, setTrouble] = useState<unknown>();
  const [look, setLook] = useState({ isAlone: false, isTinted: false });
  const [measured, setMeasured] = useState<{ problems: Problem[] }>();
  const canvas = useRef<HTMLCanvasElement>(null);

  const watched = useCallback(
    <Job extends 'mesh' | 'measure'>(job: Job, stopper: AbortController) => {
      const progress = (fraction?: number) => setWork({ fraction: fraction || undefined, stop: () => stopper.abort() });
      progress();
      return compute(core, job, { progress, signal: stopper.signal }).finally(() => setWork(undefined));
    },
    [core],
  );

  const pick = useEffectEvent((definition: number) =>
    run(undefined, async () => {
      const place = await core.placeOfShape(definition);
      if (place) reveal(place);
    }),
  );

  useEffect(() => {
    const stopper = new AbortController();
    const draw = async (scene: Scene) => {
      if (scene.bodies.length === 0) throw new Failure(({ noBodies }) => noBodies);
      const drawing = await import(/* webpackMode: 'lazy', webpackChunkName: 'picture' */ '../geometry/picture');
      const made = new drawing.Picture(canvas.current!, scene, (each) => pick(each));
      stopper.signal.addEventListener('abort', () => made.dispose());
      setPicture(made);
    };
    if (document.createElement('canvas').getContext('webgl2')) watched('mesh', stopper).then(draw).catch(setTrouble);
    else setTrouble(new Failure(({ noWebGl }) => noWebGl));
    return () => stopper.abort();
  }, [watched]);

  const highlight = useAnswer(
    useCallback(async () => report && core.highlight(selection ?? {}), [core, report, selection]),
  );
  useEffect(() => highlight && picture?.show({ ...highlight, ...look }), [picture, highlight, look]);

  const measure = () =>
    run(undefined, async () => {
      const measures = await watched('measure', new AbortController());
      let problems: Problem[] = [];
      await write(async () => {
        const planned = await core.planMeasured(measures);
        problems = planned.problems;
        return editsIn(planned);
      });
      if (problems.length > 0) setMeasured({ problems });
    });
  const tool = { size: 'small', appearance: 'subtle', className: styles.tool } as const;
  const toggle = (key: keyof typeof look, label: string, title: string) => (
    <ToggleButton {...tool} title={title} checked={look[key]} onClick={() => setLook({ ...look, [key]: !look[key] })}>
      {label}
    </ToggleButton>
  );

  return (
    <section aria-label={texts.picture}>
      {trouble === undefined ? (
        <canvas ref={canvas} className={styles.canvas} role="img" aria-label={texts.picture} aria-busy={!picture} />
      ) : (
        <Caption1 block className={mergeClasses(layout.padded, layout.quiet)}>
          {explain(trouble, texts, lang)}
        </Caption1>
      )}
      {work ? (
        <div className={layout.padded} role="status">
          <Caption1>{texts.computing}</Caption1>{' '}
          <Link as="button" onClick={work.stop}>
            {texts.stop}
          </Link>
          <ProgressBar value={work.fraction} aria-label={texts.computing} />
        </div>
      ) : (
        <div className={mergeClasses(layout.row, styles.tools)}>
          {picture && (
            <Button {...tool} onClick={() => picture.fit()}>
              {texts.fit}
            </Button>
          )}
          {picture && toggle('isAlone', texts.alone, texts.aloneHint)}
          {picture && toggle('isTinted', texts.tint, texts.tintHint)}
          <Button {...tool} title={texts.measureHint} disabledFocusable={isBusy} onClick={measure}>
            {texts.measure}
          </Button>
        </div>
      )}
      {measured && (
        <Modal
          title={texts.measured}
          actions={<Button onClick={() => setMeasured(undefined)}>{texts.close}</Button>}
          onClose={() => setMeasured(undefined)}
        >
          <ProblemList problems={measured.problems} />
        </Modal>
      )}
    </section>
  );
}
