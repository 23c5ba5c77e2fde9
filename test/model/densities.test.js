import { expect, test } from 'vitest';
import { findGrade } from '../../src/model/densities';

test.each([
  ['Сталь 45 ГОСТ 1050-2013', 7.85],
  ['сталь 12х18н10т', 7.9],
  ['Д16T', 2.78],
  ['Бронза БрАЖ 9-4', 7.5],
  ['45', undefined],
  ['Сталь 45Л', undefined],
])('the density of %s is %s', (name, density) => expect(findGrade(name)?.density).toBe(density));
