// What a product says of itself in its properties.
import { valueIn, type Value } from '../sheets/values';
import type { PropertyValue } from './model';

/** A row's value, with the unit that its type gives it. */
export const valueOf = ({ row, unit }: PropertyValue): Value => ({ ...valueIn(row), unit: unit?.symbol ?? '' });
