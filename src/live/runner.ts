import { runJob } from '../jobs/result';
import type { Finding } from '../problems/finding';
import type { Lang } from '../problems/problem';

export interface LiveOptions {
  lang: Lang;
  /** Messages name no command-line flags, because the interface has controls for those. */
  hasFlags: false;
}

/** Runs jobs for the pane and the page, in the language that they have set. */
export class Runner {
  readonly options: LiveOptions = { lang: 'ru', hasFlags: false };

  run<Extra extends { findings: Finding[] }>(job: () => Extra | Promise<Extra>) {
    return runJob(this.options, job);
  }
}
