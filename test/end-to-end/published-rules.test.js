// Each published rule on an entity that we write is shown to fire on a file mutated to break it.
import { beforeAll, describe, expect, test } from 'vitest';
import { check, template } from '../../src/index';
import { schemaFrom } from '../../src/jobs/conformance';
import { recordsOf, stepOf, textOf } from '../support/books';
import { hasSchemas, readShared, SCHEMA_PATHS } from '../support/shared';

/** Mutations take a file's text and return another. `{PATTERN}` stands for the first instance that starts so. */
const resolve = (file, text) =>
  text.replace(/\{(.+?)\}/g, (_, pattern) => new RegExp(`^(#\\d+)=${pattern}`, 'm').exec(file)[1]);
const add =
  (...records) =>
  (file) =>
    file.replace(
      /ENDSEC;\s+END-ISO/,
      (end) => records.map((record, at) => `#${9001 + at}=${resolve(file, record)};\n`).join('') + end,
    );
const swap = (pattern, text) => (file) => file.replace(pattern, resolve(file, text));
const twice = (record) => add(record, record);

const of = (entity) => `{${entity}\\(}`;
const twoIds = (entity) => twice(`ID_ATTRIBUTE('x',${of(entity)})`);
const twoNames = (entity) => twice(`NAME_ATTRIBUTE('x',${of(entity)})`);
const twoDescriptions = (entity) => twice(`DESCRIPTION_ATTRIBUTE('x',${of(entity)})`);

const PRODUCT = of('PRODUCT');
const VERSION = of('PRODUCT_DEFINITION_FORMATION_\\w+');
const DEFINITION = of('PRODUCT_DEFINITION');
const OTHER_DEFINITION = `PRODUCT_DEFINITION('x',$,${VERSION},${of('PRODUCT_DEFINITION_CONTEXT')})`;
const usage = (id, position, component = '#9001') =>
  `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${id}','',$,${DEFINITION},${component},${position})`;
const equivalentTo = (target) => add(`DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,${of('DOCUMENT')},${target})`);
const limit = (name, unit = '{\\(MASS_UNIT}') => `MEASURE_REPRESENTATION_ITEM('${name}',MASS_MEASURE(1.),${unit})`;
const range = (...items) =>
  add(...items, `VALUE_RANGE('',SET_REPRESENTATION_ITEM((${items.map((_, at) => `#${9001 + at}`)})))`);
const assignedAs = (role) => swap("ORGANIZATION_ROLE('id owner')", `ORGANIZATION_ROLE('${role}')`);
const identifiedAs = (role) =>
  add(
    `IDENTIFICATION_ROLE('${role}',$)`,
    `APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('x',#9001,${of('EXTERNAL_SOURCE')},(${DEFINITION}))`,
  );

/** A unit of each kind, and so an entity with a rule on its dimensions. */
const UNITS = {
  length: 'м',
  mass: 'кг',
  time: 'ч',
  electric_current: 'А',
  thermodynamic_temperature: 'К',
  amount_of_substance: 'моль',
  luminous_intensity: 'кд',
  plane_angle: '°',
  solid_angle: 'ср',
  ratio: '%',
};

const MUTATIONS = {
  'application_context.WR1': twoDescriptions('APPLICATION_CONTEXT'),
  'application_context.WR2': twoIds('APPLICATION_CONTEXT'),
  'product_category.WR1': twoIds('PRODUCT_RELATED_PRODUCT_CATEGORY'),
  'product_category_relationship.WR1': add(
    "PRODUCT_CATEGORY('x',$)",
    "PRODUCT_CATEGORY_RELATIONSHIP('',$,#9001,#9001)",
  ),
  'organization_role.WR1': twoDescriptions('ORGANIZATION_ROLE'),
  'applied_organization_assignment.WR1': assignedAs('organization in contract'),
  'applied_organization_assignment.WR2': assignedAs('signing for contract'),
  'applied_organization_assignment.WR3': assignedAs('validity context'),
  'applied_organization_assignment.WR4': assignedAs('alias scope'),
  'product_definition_formation.UR1': twice(`PRODUCT_DEFINITION_FORMATION('x','',${PRODUCT})`),
  'product_definition.WR1': twoNames('PRODUCT_DEFINITION'),

  'product_definition_usage.WR1': add(usage('a', '$', DEFINITION)),
  'product_definition_usage.UR1': add(OTHER_DEFINITION, usage('a', '$'), usage('a', '$')),
  'next_assembly_usage_occurrence.UR1': add(OTHER_DEFINITION, usage('a', "'9'"), usage('b', "'9'")),
  'next_assembly_usage_occurrence.UR2': add(
    `PRODUCT_DEFINITION_OCCURRENCE('x',$,$,${DEFINITION},$)`,
    usage('a', '$'),
    usage('b', '$'),
  ),
  'quantified_assembly_component_usage.WR1': swap('COUNT_MEASURE(6.)', 'COUNT_MEASURE(0.)'),
  'make_from_usage_option.WR1': swap(/\(MASS_MEASURE\((?=.*\s+#\d+=MAKE_FROM)/, '(MASS_MEASURE(-'),

  'document_file.WR1': swap(/(DOCUMENT_FILE\(.*),'',\$\)/, "$1,'x',$$)"),
  'document_file.WR2': swap(/(DOCUMENT_FILE\(.*),\$\)/, "$1,'x')"),
  'document_file.WR3': add(`DOCUMENT_REPRESENTATION_TYPE('physical',${of('DOCUMENT_FILE')})`),
  'document_product_equivalence.WR1': swap("('equivalence'", "('x'"),
  'document_product_equivalence.WR2': equivalentTo(PRODUCT),
  'document_product_equivalence.WR3': equivalentTo(VERSION),
  'document_product_equivalence.WR4': equivalentTo(DEFINITION),
  'document_reference.WR1': twice(`ROLE_ASSOCIATION(${of('OBJECT_ROLE')},${of('APPLIED_DOCUMENT_REFERENCE')})`),
  'applied_document_reference.WR1': swap(/OBJECT_ROLE\('.*?'/g, "OBJECT_ROLE('general tolerance definition'"),
  'applied_document_reference.WR2': add(
    `APPLIED_DOCUMENT_REFERENCE(${of('DOCUMENT')},'',(${PRODUCT}))`,
    `ROLE_ASSOCIATION(${of('OBJECT_ROLE')},#9001)`,
  ),
  'external_source.WR1': twoDescriptions('EXTERNAL_SOURCE'),
  'applied_external_identification_assignment.WR1': identifiedAs('alternative document id and location'),
  'applied_external_identification_assignment.WR2': identifiedAs('version'),

  'property_definition.WR1': twoIds('PROPERTY_DEFINITION'),
  'product_definition_shape.WR1': add(`PRODUCT_DEFINITION_SHAPE('',$,${of('SHAPE_ASPECT')})`),
  'product_definition_shape.UR1': twice(`PRODUCT_DEFINITION_SHAPE('',$,${DEFINITION})`),
  'general_property_association.WR1': twice(
    `GENERAL_PROPERTY_ASSOCIATION('',$,${of('GENERAL_PROPERTY')},${of('PROPERTY_DEFINITION')})`,
  ),
  'general_property_association.WR2': swap(/=GENERAL_PROPERTY\('M','/, "=GENERAL_PROPERTY('M','x"),
  'property_definition_representation.WR1': twoDescriptions('PROPERTY_DEFINITION_REPRESENTATION'),
  'property_definition_representation.WR2': twoNames('PROPERTY_DEFINITION_REPRESENTATION'),
  'shape_aspect.WR1': twoIds('SHAPE_ASPECT'),
  'shape_aspect.UR1': add(
    ...['#9003', '#9004'].map((aspect) => `ID_ATTRIBUTE('x',${aspect})`),
    ...['a', 'b'].map((name) => `SHAPE_ASPECT('${name}',$,${of('PRODUCT_DEFINITION_SHAPE')},.T.)`),
  ),
  'shape_aspect_occurrence.WR1': add(`SHAPE_ASPECT_OCCURRENCE('x',$,${of('PRODUCT_DEFINITION_SHAPE')},.T.,#9001)`),
  'shape_aspect_relationship.WR1': twoIds('SHAPE_ASPECT_RELATIONSHIP'),

  'representation.WR1': twoIds('REPRESENTATION'),
  'representation.WR2': twoDescriptions('REPRESENTATION'),
  'representation_item.WR1': add("REPRESENTATION_ITEM('x')"),
  'value_range.WR1': range(limit('lower limit')),
  'value_range.WR2': range(limit('lower limit'), limit('lower limit')),
  'value_range.WR3': range(limit('lower limit'), limit('upper limit', '{\\(LENGTH_UNIT}')),

  'alternate_product_relationship.WR1': add(`ALTERNATE_PRODUCT_RELATIONSHIP('x',$,${PRODUCT},${PRODUCT},'')`),
  'alternate_product_relationship.UR1': twice(`ALTERNATE_PRODUCT_RELATIONSHIP('x',$,${PRODUCT},${PRODUCT},'')`),
  'person.WR1': add("PERSON('x',$,$,$,$,$)"),
  'person_and_organization.WR1': twoNames('PERSON_AND_ORGANIZATION'),
  'person_and_organization.WR2': twoDescriptions('PERSON_AND_ORGANIZATION'),
  'person_and_organization_role.WR1': twoDescriptions('PERSON_AND_ORGANIZATION_ROLE'),
  'approval_role.WR1': twoDescriptions('APPROVAL_ROLE'),
  'date_role.WR1': twoDescriptions('DATE_ROLE'),
  'calendar_date.WR1': add('CALENDAR_DATE(2026,31,2)'),
  'approval_assignment.WR1': add(
    "OBJECT_ROLE('x',$)",
    ...Array(2).fill(`ROLE_ASSOCIATION(#9001,${of('APPLIED_APPROVAL_ASSIGNMENT')})`),
  ),
  'applied_date_assignment.WR1': swap("DATE_ROLE('sign off')", "DATE_ROLE('actual end')"),
  'applied_person_and_organization_assignment.WR1': swap(
    /PERSON_AND_ORGANIZATION_ROLE\(.*\)/,
    "PERSON_AND_ORGANIZATION_ROLE('signing for contract')",
  ),

  'measure_with_unit.WR1': swap('MASS_MEASURE(12.5)', 'LENGTH_MEASURE(12.5)'),
  'si_unit.WR1': add('(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.GRAM.))', 'DERIVED_UNIT_ELEMENT(#9001,2.)'),
  'conversion_based_unit.WR1': add(
    'DIMENSIONAL_EXPONENTS(5.,0.,0.,0.,0.,0.,0.)',
    `CONVERSION_BASED_UNIT(#9001,'x',${of('MEASURE_WITH_UNIT')})`,
  ),
  'derived_unit.WR1': add('DERIVED_UNIT_ELEMENT({\\(MASS_UNIT},1.)', 'DERIVED_UNIT((#9001))'),
  'derived_unit.WR2': twoNames('DERIVED_UNIT'),
  ...Object.fromEntries(
    Object.keys(UNITS).map((kind) => [
      `${kind}_unit.WR1`,
      add('DIMENSIONAL_EXPONENTS(5.,0.,0.,0.,0.,0.,0.)', `${kind.toUpperCase()}_UNIT(#9001)`),
    ]),
  ),
};

/** It forbids an expression among its own operands. We write only literals, which have none. */
const CANNOT_FIRE = ['generic_expression.WR1'];

async function exampleWithEveryUnit(protocol) {
  const book = await recordsOf(await template({ example: true }));
  const { Изделие } = book.Свойства[0];
  book.Свойства.push(
    ...Object.entries(UNITS).map(([Свойство, Единица]) => ({ Изделие, Свойство, Значение: 1, Единица })),
  );
  return stepOf(book, { protocol });
}

function rulesOnEntitiesOf(file, schema) {
  const entities = textOf(file)
    .match(/\w+(?=\()/g)
    .flatMap((name) => schema.declared.entities.get(name.toLowerCase()) ?? []);
  return [...new Set(entities.flatMap(schema.lineage))].flatMap(({ name, where, unique }) =>
    [...where, ...unique].map(({ label }) => `${name}.${label.toUpperCase()}`),
  );
}

describe.skipIf(!hasSchemas).each(Object.keys(SCHEMA_PATHS))('under %s', (protocol) => {
  let schema;
  let file;
  beforeAll(async () => {
    schema = readShared(SCHEMA_PATHS[protocol]);
    file = await exampleWithEveryUnit(protocol);
  });

  const brokenIn = async (text) =>
    (await check(Buffer.from(text, 'latin1'), { schema })).problems
      .filter(({ severity }) => severity === 'error')
      .map(({ rule }) => rule);

  test('the file breaks no rule before it is mutated', async () => expect(await brokenIn(textOf(file))).toEqual([]));

  test('every rule on an entity that we write fires on its mutation', async () => {
    const rules = rulesOnEntitiesOf(file, schemaFrom(schema)).filter((rule) => !CANNOT_FIRE.includes(rule));
    expect(rules.length).toBeGreaterThan(45);
    expect(rules.filter((rule) => !MUTATIONS[rule])).toEqual([]);
    for (const rule of rules) expect.soft(await brokenIn(MUTATIONS[rule](textOf(file)))).toContain(rule);
  });
});
