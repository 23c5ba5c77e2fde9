import type { Model } from '../model/model';
import { problemKind, type Finding, type ProblemKind, type ProblemSpec } from '../problems/finding';
import type { Severity } from '../problems/problem';

export interface Rule {
  (model: Model, findings: Finding[]): void;
  /** That of all its findings, where they have one. */
  severity?: Severity;
}

type ReportProblem<Facts> = (...problem: Parameters<ProblemKind<Facts>>) => void;

export function rule<Facts = void>(
  spec: ProblemSpec<Facts> & { check: (model: Model, report: ReportProblem<Facts>) => void },
): Rule {
  const kind = problemKind(spec);
  const run: Rule = (model, findings) => spec.check(model, (...problem) => void findings.push(kind(...problem)));
  run.severity = spec.severity;
  return run;
}
