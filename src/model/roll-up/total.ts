import { addToSums, type Quantity, type Times } from '../../units/quantity';
import type { Definition } from '../model';
import { joinGaps, type Gap, type Gaps, type Lack } from './gaps';

/** How many of a product there are. If there are gaps, `known` is only a lower bound. */
export interface Count {
  known: Times;
  gaps?: Gaps;
}

const OVERFLOW: Gap = { lack: 'overflow' };

const isFiniteQuantity = ({ number }: Quantity) => Number.isFinite(number);

/** A sum of quantities that may be unknown. Whatever is computed from an unknown total inherits its gaps. */
export class Total {
  static readonly ZERO = new Total([], undefined);

  /** The sum of the terms that are known: one quantity for each kind of unit. With gaps it is only a lower bound. */
  readonly known: readonly Quantity[];
  readonly gaps: Gaps | undefined;

  private constructor(known: readonly Quantity[], gaps: Gaps | undefined) {
    const hasOverflowed = !known.every(isFiniteQuantity);
    this.known = hasOverflowed ? [] : known;
    this.gaps = hasOverflowed ? joinGaps([OVERFLOW, gaps]) : gaps;
  }

  static of(quantity: Quantity): Total {
    return new Total([quantity.inUsualUnit()], undefined);
  }

  static unknown(lack: Lack, definition: Definition): Total {
    return new Total([], { lack, definition });
  }

  static sum(terms: readonly Total[]): Total {
    if (terms.length === 1) return terms[0]!;
    const sums: Quantity[] = [];
    for (const { known } of terms) {
      for (const quantity of known) addToSums(sums, quantity);
    }
    return new Total(sums, joinGaps(terms.map(({ gaps }) => gaps)));
  }

  /** The total, if it is known and all in one kind of unit. */
  get quantity(): Quantity | undefined {
    return this.gaps === undefined && this.known.length === 1 ? this.known[0] : undefined;
  }

  /** This total with more gaps added. Its known part stays the same. */
  withGaps(gaps: Gaps | undefined): Total {
    return gaps ? new Total(this.known, joinGaps([this.gaps, gaps])) : this;
  }

  times(count: Count): Total {
    const known = count.known === 0 ? [] : this.known.map((quantity) => quantity.times(count.known));
    const gaps = count.gaps ? joinGaps([count.gaps, this.gaps]) : this.gaps;
    return new Total(known, gaps);
  }
}
