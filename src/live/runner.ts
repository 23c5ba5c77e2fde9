import { runJob } from '../jobs/result';
import type { Finding } from '../problems/finding';
import type { Lang } from '../problems/problem';

/** Runs jobs for the interface: in its language, and with no word of flags, since it has controls for those. */
export class Runner {
  readonly options: { lang: Lang; hasFlags: false } = { lang: 'ru', hasFlags: false };

  run<Extra extends { findings: Finding[] }>(job: () => Extra | Promise<Extra>) {
    return runJob(this.options, job);
  }
}
