import type { Instance, Parameter } from '../part21/values';

/**
 * The entities that the mapping reads or writes, as `supertypes: own attributes`. The protocols agree on all of them.
 * A test compares them with the published schemas.
 */
const PRODUCT_DATA = {
  APPLICATION_CONTEXT: ': application',
  APPLICATION_PROTOCOL_DEFINITION: ': status schema year application',
  APPLICATION_CONTEXT_ELEMENT: ': name frame_of_reference',
  PRODUCT_CONTEXT: 'APPLICATION_CONTEXT_ELEMENT: discipline_type',
  MECHANICAL_CONTEXT: 'PRODUCT_CONTEXT:',
  PRODUCT_DEFINITION_CONTEXT: 'APPLICATION_CONTEXT_ELEMENT: life_cycle_stage',
  DESIGN_CONTEXT: 'PRODUCT_DEFINITION_CONTEXT:',
  PRODUCT_DEFINITION_CONTEXT_ASSOCIATION: ': definition frame_of_reference role',
  PRODUCT_DEFINITION_CONTEXT_ROLE: ': name description',

  PRODUCT: ': id name description frame_of_reference',
  PRODUCT_CATEGORY: ': name description',
  PRODUCT_RELATED_PRODUCT_CATEGORY: 'PRODUCT_CATEGORY: products',
  PRODUCT_TYPE: 'PRODUCT_RELATED_PRODUCT_CATEGORY:',
  PRODUCT_DEFINITION_FORMATION: ': id description of_product',
  PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE: 'PRODUCT_DEFINITION_FORMATION: make_or_buy',
  PRODUCT_DEFINITION: ': id description formation frame_of_reference',
  PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS: 'PRODUCT_DEFINITION: documentation_ids',
  PRODUCT_DEFINITION_OCCURRENCE: ': id name description definition quantity',
  PRODUCT_DEFINITION_OCCURRENCE_RELATIONSHIP: ': name description occurrence occurrence_usage',

  ORGANIZATION: ': id name description',
  ORGANIZATION_ROLE: ': name',
  APPLIED_ORGANIZATION_ASSIGNMENT: ': assigned role items',
  PERSON_AND_ORGANIZATION: ': the_person the_organization',
  PERSON_AND_ORGANIZATION_ROLE: ': name',
  APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT: ': assigned role items',
  CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT: ': assigned role items',

  ALTERNATE_PRODUCT_RELATIONSHIP: ': name definition alternate base basis',
  ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE: ': name definition base substitute',
  APPLIED_IDENTIFICATION_ASSIGNMENT: ': assigned_id role items',

  PERSON: ': id last_name first_name middle_names prefix_titles suffix_titles',
  APPROVAL: ': status level',
  APPROVAL_STATUS: ': name',
  APPROVAL_ROLE: ': role',
  DATE_ROLE: ': name',
  APPLIED_DATE_ASSIGNMENT: ': assigned role items',
  APPLIED_APPROVAL_ASSIGNMENT: ': assigned items',
  APPROVAL_DATE_TIME: ': date_time dated_approval',
  APPROVAL_PERSON_ORGANIZATION: ': person_organization authorized_approval role',
  CALENDAR_DATE: ': year_component day_component month_component',
  DATE_AND_TIME: ': date_component time_component',
  DATE_TIME_ROLE: ': name',
  APPLIED_DATE_AND_TIME_ASSIGNMENT: ': assigned role items',

  PRODUCT_RELATIONSHIP: ': id name description relating related',
  PRODUCT_DEFINITION_FORMATION_RELATIONSHIP: ': id name description relating related',
  PRODUCT_DEFINITION_RELATIONSHIP: ': id name description relating related',
  PRODUCT_CATEGORY_RELATIONSHIP: ': name description relating related',
  SHAPE_ASPECT_RELATIONSHIP: ': name description relating related',
  GENERAL_PROPERTY_RELATIONSHIP: ': name description relating related',
  DOCUMENT_RELATIONSHIP: ': name description relating related',

  PRODUCT_DEFINITION_USAGE: 'PRODUCT_DEFINITION_RELATIONSHIP:',
  ASSEMBLY_COMPONENT_USAGE: 'PRODUCT_DEFINITION_USAGE: reference_designator',
  NEXT_ASSEMBLY_USAGE_OCCURRENCE: 'ASSEMBLY_COMPONENT_USAGE:',
  QUANTIFIED_ASSEMBLY_COMPONENT_USAGE: 'ASSEMBLY_COMPONENT_USAGE: quantity',
  MAKE_FROM_USAGE_OPTION: 'PRODUCT_DEFINITION_USAGE: ranking ranking_rationale quantity',

  DOCUMENT: ': id name description kind',
  // The last two are the name and description of its other supertype, characterized_object.
  DOCUMENT_FILE: 'DOCUMENT: object_name object_description',
  DOCUMENT_WITH_CLASS: 'DOCUMENT: class',
  DOCUMENT_TYPE: ': product_data_type',
  DOCUMENT_REPRESENTATION_TYPE: ': name represented_document',
  DOCUMENT_PRODUCT_ASSOCIATION: ': name description relating_document related_product',
  DOCUMENT_PRODUCT_EQUIVALENCE: 'DOCUMENT_PRODUCT_ASSOCIATION:',
  DOCUMENT_REFERENCE: ': assigned_document source',
  APPLIED_DOCUMENT_REFERENCE: 'DOCUMENT_REFERENCE: items',
  CC_DESIGN_SPECIFICATION_REFERENCE: 'DOCUMENT_REFERENCE: items',
  DOCUMENT_USAGE_CONSTRAINT: ': source subject_element subject_element_value',
  DOCUMENT_USAGE_ROLE: ': name description',
  APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT: ': assigned_document_usage role items',
  OBJECT_ROLE: ': name description',
  ROLE_ASSOCIATION: ': role item',
  IDENTIFICATION_ROLE: ': name description',
  EXTERNAL_SOURCE: ': source_id',
  APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT: ': assigned_id role source items',

  ID_ATTRIBUTE: ': attribute_value item',
  NAME_ATTRIBUTE: ': attribute_value item',
  DESCRIPTION_ATTRIBUTE: ': attribute_value item',

  CHARACTERIZED_OBJECT: ': name description',
  PROPERTY_DEFINITION: ': name description definition',
  MATERIAL_PROPERTY: 'PROPERTY_DEFINITION:',
  PRODUCT_DEFINITION_SHAPE: 'PROPERTY_DEFINITION:',
  MATERIAL_DESIGNATION: ': name definitions',
  GENERAL_PROPERTY: ': id name description',
  GENERAL_PROPERTY_ASSOCIATION: ': name description base_definition derived_definition',
  PROPERTY_DEFINITION_REPRESENTATION: ': definition used_representation',

  MATERIAL_PROPERTY_REPRESENTATION: 'PROPERTY_DEFINITION_REPRESENTATION: dependent_environment',
  SHAPE_ASPECT: ': name description of_shape product_definitional',
  CONSTITUENT_SHAPE_ASPECT: 'SHAPE_ASPECT: parent',
  SHAPE_ASPECT_OCCURRENCE: 'SHAPE_ASPECT: definition',

  REPRESENTATION: ': name items context_of_items',
  REPRESENTATION_CONTEXT: ': context_identifier context_type',
  GEOMETRIC_REPRESENTATION_CONTEXT: 'REPRESENTATION_CONTEXT: coordinate_space_dimension',
  REPRESENTATION_ITEM: ': name',
  DESCRIPTIVE_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM: description',
  MEASURE_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM MEASURE_WITH_UNIT:',
  VALUE_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM: value_component',
  BOOLEAN_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM: the_value',
  LOGICAL_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM: the_value',
  INTEGER_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM: the_value',
  REAL_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM: the_value',
  COMPOUND_REPRESENTATION_ITEM: 'REPRESENTATION_ITEM: item_element',
  VALUE_RANGE: 'COMPOUND_REPRESENTATION_ITEM:',

  MEASURE_WITH_UNIT: ': value_component unit_component',
  DIMENSIONAL_EXPONENTS: ': length mass time current temperature amount luminous_intensity',
  NAMED_UNIT: ': dimensions',
  SI_UNIT: 'NAMED_UNIT: prefix name',
  CONVERSION_BASED_UNIT: 'NAMED_UNIT: name conversion_factor',
  CONTEXT_DEPENDENT_UNIT: 'NAMED_UNIT: name',
  LENGTH_UNIT: 'NAMED_UNIT:',
  MASS_UNIT: 'NAMED_UNIT:',
  TIME_UNIT: 'NAMED_UNIT:',
  ELECTRIC_CURRENT_UNIT: 'NAMED_UNIT:',
  THERMODYNAMIC_TEMPERATURE_UNIT: 'NAMED_UNIT:',
  AMOUNT_OF_SUBSTANCE_UNIT: 'NAMED_UNIT:',
  LUMINOUS_INTENSITY_UNIT: 'NAMED_UNIT:',
  PLANE_ANGLE_UNIT: 'NAMED_UNIT:',
  SOLID_ANGLE_UNIT: 'NAMED_UNIT:',
  RATIO_UNIT: 'NAMED_UNIT:',
  DERIVED_UNIT: ': elements',
  DERIVED_UNIT_ELEMENT: ': unit exponent',
};

/** The entities that give a definition its geometry and its placement. A workbook says nothing of these. */
const GEOMETRY = {
  SHAPE_DEFINITION_REPRESENTATION: ': definition used_representation',
  CONTEXT_DEPENDENT_SHAPE_REPRESENTATION: ': representation_relation represented_product_relation',
  SHAPE_REPRESENTATION: ': name items context_of_items',
  REPRESENTATION_RELATIONSHIP: ': name description rep_1 rep_2',
  REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION: 'REPRESENTATION_RELATIONSHIP: transformation_operator',
  SHAPE_REPRESENTATION_RELATIONSHIP: 'REPRESENTATION_RELATIONSHIP:',
  ITEM_DEFINED_TRANSFORMATION: ': name description transform_item_1 transform_item_2',
  AXIS2_PLACEMENT_3D: ': name location axis ref_direction',
  CARTESIAN_POINT: ': name coordinates',
  GLOBAL_UNIT_ASSIGNED_CONTEXT: 'REPRESENTATION_CONTEXT: units',
};

const DECLARATIONS = { ...PRODUCT_DATA, ...GEOMETRY };

export type EntityName = keyof typeof DECLARATIONS;

export interface EntityLayout {
  /** The attributes that the entity itself declares, which its part of a complex instance carries. */
  ownAttributes: string[];
  /** The entity and its supertypes, in the order in which their attributes are written. */
  lineage: string[];
  /** The inherited attributes and then its own, as a simple instance carries them. */
  attributes: string[];
}

export const ENTITIES = new Map<string, EntityLayout>();

const wordsOf = (text: string) => text.split(' ').filter(Boolean);

/** Adds an entity and its supertypes to `ENTITIES`. */
function declareEntity(name: string): EntityLayout {
  const [supertypeList = '', attributeList = ''] = DECLARATIONS[name as EntityName].split(':');
  const supertypes = wordsOf(supertypeList).map(declareEntity);
  const ownAttributes = wordsOf(attributeList);
  const layout = {
    ownAttributes,
    lineage: [...supertypes.flatMap(({ lineage }) => lineage), name],
    attributes: [...supertypes.flatMap(({ attributes }) => attributes), ...ownAttributes],
  };
  ENTITIES.set(name, layout);
  return layout;
}

for (const name of Object.keys(DECLARATIONS)) declareEntity(name);

/** Matches `AREA_UNIT`, but not `SI_FORCE_UNIT`, which has further attributes. */
const DERIVED_UNIT_SUBTYPE = /^(?!SI_)\w+_UNIT$/;

/** An entity's layout. Subtypes of measures and derived units add no attribute, so they need no declaration. */
export function layoutOf(entity: string): EntityLayout | undefined {
  const known = ENTITIES.get(entity);
  if (known) return known;
  if (entity.endsWith('_MEASURE_WITH_UNIT')) return bareSubtypeOf('MEASURE_WITH_UNIT');
  if (DERIVED_UNIT_SUBTYPE.test(entity)) return bareSubtypeOf('DERIVED_UNIT');
  return undefined;
}

const bareSubtypeOf = (supertype: EntityName): EntityLayout => ({ ...ENTITIES.get(supertype)!, ownAttributes: [] });

export const isProductData = (entity: string): boolean =>
  layoutOf(entity) !== undefined && !Object.hasOwn(GEOMETRY, entity);

/** Finds an attribute in an instance: the list of values that holds it, and its index there. */
export function findAttributeSlot(
  { parts, complex }: Instance,
  attribute: string,
): [values: Parameter[], index: number] | undefined {
  for (const { entity, values } of parts) {
    const layout = layoutOf(entity);
    if (!layout) continue;
    const attributes = complex ? layout.ownAttributes : layout.attributes;
    const index = attributes.indexOf(attribute);
    if (index >= 0) return [values, index];
  }
  return undefined;
}

/** An instance to be written, by attribute name. An attribute that is left out is written as `$`. */
export interface EntityRecord {
  /** Several entities make a complex instance. */
  entity: EntityName | readonly EntityName[];
  [attribute: string]: Parameter | readonly EntityName[] | undefined;
}

/** The parts that a record is written as, each with the attributes that it carries. */
export interface RecordLayout {
  parts: { entity: string; attributes: string[] }[];
  complex: boolean;
}

const recordLayouts = new Map<string, RecordLayout>();

export function recordLayoutOf({ entity }: EntityRecord): RecordLayout {
  const key = typeof entity === 'string' ? entity : entity.join();
  let layout = recordLayouts.get(key);
  if (!layout) {
    const entities = [entity].flat();
    layout = entities.length > 1 ? complexLayout(entities) : simpleLayout(key);
    recordLayouts.set(key, layout);
  }
  return layout;
}

function simpleLayout(entity: string): RecordLayout {
  const { attributes } = ENTITIES.get(entity)!;
  return { parts: [{ entity, attributes }], complex: false };
}

/** ISO 10303-21 writes a complex instance as its entities and all their supertypes, in alphabetical order. */
function complexLayout(entities: string[]): RecordLayout {
  const withSupertypes = new Set(entities.flatMap((entity) => ENTITIES.get(entity)!.lineage));
  const parts = [...withSupertypes]
    .sort()
    .map((entity) => ({ entity, attributes: ENTITIES.get(entity)!.ownAttributes }));
  return { parts, complex: true };
}

export const valueIn = (record: EntityRecord, attribute: string): Parameter =>
  (record[attribute] as Parameter | undefined) ?? null;

export function toInstance(id: number, record: EntityRecord): Instance {
  const { parts, complex } = recordLayoutOf(record);
  return {
    id,
    complex,
    parts: parts.map(({ entity, attributes }) => ({ entity, values: attributes.map((name) => valueIn(record, name)) })),
  };
}
