import { addTo, addToCount, groupBy } from '../collections/multimap';
import type { Part, Use } from './parts';

/** A trait by which two parts may be known for one. Nothing if a part lacks it. */
export type Trait = (part: Part) => string | undefined;

const MAX_ROUNDS = 50;

/** Which of their parts are which of ours. A pair is made only where neither has a rival. */
export class Pairing {
  private readonly partners = new Map<Part, Part>();
  /** A person has said that these have no partner. */
  private readonly single = new Set<Part>();
  private readonly serials: Map<Part, number>;

  /** `canPair` forbids a pair whatever they have in common. */
  constructor(
    readonly ours: Part[],
    readonly theirs: Part[],
    private readonly canPair: (ours: Part, theirs: Part) => boolean = () => true,
  ) {
    this.serials = new Map(ours.map((part, at) => [part, at]));
  }

  partnerOf(part: Part): Part | undefined {
    return this.partners.get(part);
  }

  isOpen(part: Part): boolean {
    return !this.partners.has(part) && !this.single.has(part);
  }

  open(parts: readonly Part[]): Part[] {
    return parts.filter((part) => this.isOpen(part));
  }

  /** The same number for the two parts of a pair. */
  serialOf(part: Part): number | undefined {
    const partner = this.partners.get(part);
    return partner && (this.serials.get(part) ?? this.serials.get(partner));
  }

  settle(theirs: Part, ours: Part | undefined): void {
    if (ours) this.partners.set(ours, theirs).set(theirs, ours);
    else this.single.add(theirs);
  }

  /** Pairs the open parts that alone on their side have a trait. */
  by(trait: Trait, theirTrait = trait, ours = this.ours, theirs = this.theirs): void {
    const rivals = groupBy(this.open(ours), trait);
    for (const [key, [part, other]] of groupBy(this.open(theirs), theirTrait)) {
      const [own, rival] = (key !== undefined && rivals.get(key)) || [];
      if (part && own && !other && !rival && this.canPair(own, part)) this.settle(part, own);
    }
  }

  /** The assemblies that a part is used in, with `detail` of each use. Nothing until they are all paired. */
  placeOf(part: Part, detail: (use: Use) => unknown = () => ''): string | undefined {
    const places = part.uses.map((use) => [this.serialOf(use.assembly), detail(use)]);
    return places.length > 0 && places.every(([serial]) => serial !== undefined)
      ? places.map(String).sort().join(';')
      : undefined;
  }

  /** An assembly is the one that most of its paired components are in. */
  byComponents(): void {
    const likeliest = (part: Part) => {
      const votes = new Map<Part, number>();
      // A screw that is everywhere says nothing of where it is.
      const paired = part.components
        .flatMap(({ component }) => this.partners.get(component) ?? [])
        .filter(({ uses }) => uses.length < 20);
      for (const { assembly } of paired.flatMap(({ uses }) => uses)) addToCount(votes, assembly);
      const [[best, count = 0] = [], [, next = 0] = []] = [...votes].sort(([, a], [, b]) => b - a);
      return count > next && count * 2 > part.components.length ? best : undefined;
    };
    for (const part of this.open(this.theirs)) {
      const own = likeliest(part);
      if (own && this.isOpen(own) && likeliest(own) === part && this.canPair(own, part)) this.settle(part, own);
    }
  }

  /** The one top assembly of each, unless their components belong elsewhere in ours. */
  byTops(): void {
    const isTop = ({ uses, components }: Part) => uses.length === 0 && components.length > 0;
    const isOfTop = (part: Part) =>
      part.components.every(
        ({ component }) => this.partners.get(component)?.uses.some(({ assembly }) => isTop(assembly)) ?? true,
      );
    const isMostlyOfTop = (part: Part) =>
      isOfTop(part) ||
      part.components.some(({ component }) =>
        this.partners.get(component)?.uses.some(({ assembly }) => isTop(assembly)),
      );
    if (this.ours.length === 1 && this.theirs.length === 1) this.by(() => '');
    else this.by((part) => (isTop(part) && isMostlyOfTop(part) ? '' : undefined));
  }

  /** Repeats steps that build on each other for as long as they pair anything. */
  repeat(steps: () => void): void {
    for (let round = 0, size = -1; this.partners.size > size && round < MAX_ROUNDS; round++) {
      size = this.partners.size;
      steps();
    }
  }
}

export const joined = (...traits: (string | undefined)[]): string | undefined =>
  traits.includes(undefined) ? undefined : traits.join('\0');

/** One of their products that may be one of ours, for a person to settle. */
export interface Doubt {
  theirs: Part;
  candidates: Part[];
}

const MAX_CANDIDATES = 12;

/** For each open part of theirs, the open parts of ours that have one of its `clues`. */
export function doubtsOf(
  pairing: Pairing,
  clues: (part: Part) => (string | undefined)[],
  fits: (ours: Part, theirs: Part) => boolean = () => true,
): Doubt[] {
  const byClue = new Map<string | undefined, Part[]>();
  for (const part of pairing.open(pairing.ours)) for (const clue of clues(part)) addTo(byClue, clue, part);
  byClue.delete(undefined);
  return pairing.open(pairing.theirs).flatMap((theirs) => {
    const all = new Set(clues(theirs).flatMap((clue) => byClue.get(clue)?.slice(0, 10 * MAX_CANDIDATES) ?? []));
    const candidates = [...all].filter((ours) => fits(ours, theirs)).slice(0, MAX_CANDIDATES);
    return candidates.length > 0 ? { theirs, candidates } : [];
  });
}
