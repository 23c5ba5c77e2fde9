import type { NewSheet } from '../grid/xlsx/new-sheet';
import type { Definition, Model, Product } from '../model/model';
import type { Finding } from '../problems/finding';
import type { Quantity } from '../units/quantity';

/** What a form is made from. */
export interface BomRequest {
  model: Model;
  /** The assemblies that were asked for, or else every top product. */
  tops: Definition[];
  isChosen: boolean;
  batch: Quantity;
  /** What to print beside a product whose figures are in doubt. */
  remarks: ReadonlyMap<Product, string[]>;
  /** The designations of the parts that the totals leave out, since they are in no assembly. */
  unplaced: string[];
}

export interface Printed {
  sheets: NewSheet[];
  findings: Finding[];
  /** The products that the figures rest on. */
  definitions: Definition[];
}
