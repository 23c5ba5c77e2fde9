import type { Model } from '../model/model';
import { problemKind, type Finding, type ProblemSpec } from '../problems/finding';
import type { CellEdit, Place, Severity } from '../problems/problem';

/** A rule checks a model, and adds what it finds to the list. */
export interface Rule {
  (model: Model, findings: Finding[]): void;
  /** The severity of all its findings. If it is absent, the rule counts as one that may report errors. */
  severity?: Severity;
}

/** `facts` go to the rule's message. `edits` are a fix, or only a suggestion if they are doubtful. */
type ReportProblem<Facts> = (place: Place, facts: Facts, edits?: CellEdit[], isDoubtful?: boolean) => void;

/** The last argument of `report` for edits that are only likely to be right. */
export const DOUBTFUL = true;

interface RuleSpec<Facts> extends ProblemSpec<Facts> {
  check: (model: Model, report: ReportProblem<Facts>) => void;
}

/** Declares a kind of problem together with the check that finds it. */
export function rule<Facts = void>(spec: RuleSpec<Facts>): Rule {
  const makeFinding = problemKind(spec);
  const run: Rule = (model, findings) => {
    spec.check(model, (place, facts, edits, isDoubtful) => {
      findings.push(makeFinding(place, facts, edits, isDoubtful));
    });
  };
  run.severity = spec.severity;
  return run;
}
