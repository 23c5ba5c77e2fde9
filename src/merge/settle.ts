import type { Doubt, Pairing } from '../match/pairing';
import type { Part } from '../match/parts';
import type { Finding } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { Refusal } from '../problems/refusal';
import { badMatch, unsure } from './problems';

/** From the designations of the other file to the workbook's. An empty one says that the product is new. */
export type Matches = Record<string, string>;

export interface Unsure {
  theirs: string;
  candidates: string[];
}

export interface Merger {
  edits: CellEdit[];
  findings: Finding[];
  unsure: Unsure[];
}

/** Makes the pairs that a person has named. `idOf` gives the designation that the workbook has for one of ours. */
export function settle(pairing: Pairing, matches: Matches, idOf = ({ id }: Part) => id): void {
  const [ours, theirs] = [
    new Map(pairing.ours.map((part) => [idOf(part), part])),
    new Map(pairing.theirs.map((part) => [part.id, part])),
  ];
  for (const [from, to] of Object.entries(matches)) {
    const [part, own] = [theirs.get(from), ours.get(to)];
    if (!part || (to !== '' && !(own && pairing.isOpen(own))))
      throw new Refusal(badMatch({}, { id: part ? to : from }));
    pairing.settle(part, own);
  }
}

export function reportDoubts(doubts: Doubt[], idOf = ({ id }: Part) => id): Pick<Merger, 'findings' | 'unsure'> {
  const all = doubts.map(({ theirs, candidates }) => ({ theirs: theirs.id, candidates: candidates.map(idOf) }));
  return { unsure: all, findings: all.map((each) => unsure({}, each)) };
}
