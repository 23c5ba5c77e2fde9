// The densities that standards for rolled stock take when they compute a theoretical mass.
import { skeleton } from '../spelling/look-alikes';

export interface Grade {
  name: string;
  /** In г/см³. */
  density: number;
  source: string;
}

const group = (density: number, source: string, ...names: string[]): Grade[] =>
  names.map((name) => ({ name, density, source }));

export const GRADES: readonly Grade[] = [
  ...group(
    7.85,
    'ГОСТ 2590',
    'Ст3',
    'Ст3сп',
    'Ст3пс',
    'Сталь 10',
    'Сталь 20',
    'Сталь 35',
    'Сталь 45',
    '09Г2С',
    '20Х',
    '40Х',
    '30ХГСА',
    '65Г',
  ),
  ...group(7.9, 'ГОСТ 9941', '12Х18Н10Т', '08Х18Н10Т', '08Х18Н10', '12Х18Н9'),
  ...group(7.7, 'ГОСТ 9941', '08Х13', '12Х13', '12Х17'),
  ...group(7.1, 'ГОСТ 1412', 'СЧ20'),
  ...group(7.2, 'ГОСТ 1412', 'СЧ25'),
  ...group(2.78, 'ГОСТ 21631', 'Д16', 'Д16Т'),
  ...group(2.64, 'ГОСТ 21631', 'АМг6'),
  ...group(2.85, 'ГОСТ 21631', 'В95'),
  ...group(2.71, 'ГОСТ 25905', 'АД0', 'АД1'),
  ...group(8.5, 'ГОСТ 2060', 'Л63', 'ЛС59-1'),
  ...group(7.5, 'ГОСТ 1628', 'БрАЖ9-4'),
  ...group(7.6, 'ГОСТ 1628', 'БрАМц9-2'),
  ...group(8.9, 'ГОСТ 1535', 'М1'),
];

const keyOf = (text: string) =>
  skeleton(text.replace(/^\s*(сталь|чугун|сплав|бронза|латунь|медь|алюминий)\s+(?=\S*\p{L})/iu, '').replace(/\s/g, ''));

const BY_KEY = new Map(GRADES.map((grade) => [keyOf(grade.name), grade]));

/** A grade is known only by its whole name, with or without its kind before it and its standard after. */
export const gradeNamed = (material: string): Grade | undefined =>
  BY_KEY.get(keyOf(material.replace(/\s(ГОСТ|ТУ|ОСТ)[^]*$/, '')));
