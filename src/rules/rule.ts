import type { Model } from '../model/model';
import { problemKind, type Finding, type ProblemKind, type ProblemSpec } from '../problems/finding';

export type Rule = (model: Model, findings: Finding[]) => void;

type Report<Facts> = (...problem: Parameters<ProblemKind<Facts>>) => void;

export function rule<Facts = void>(
  spec: ProblemSpec<Facts> & { check: (model: Model, report: Report<Facts>) => void },
): Rule {
  const kind = problemKind(spec);
  return (model, findings) => spec.check(model, (...problem) => void findings.push(kind(...problem)));
}
