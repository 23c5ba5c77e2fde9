// What can be typed on a product's card, and the cells that it goes into.
import { GRADES } from '../model/densities';
import type { Model, Product, Version } from '../model/model';
import { noteAcceptedOffer, offerFor, type Offer } from '../model/offers';
import { currentVersion, hasComponents } from '../model/structure';
import { hasOwnMaterial } from '../model/roll-up/masses';
import { formatDecimal, problemKind, quote } from '../problems/finding';
import type { CellEdit, Lang } from '../problems/problem';
import { Refusal } from '../problems/refusal';
import { cellOf, headerOf } from '../sheets/book';
import { commonProperty, DENSITY, MASS, MATERIAL } from '../sheets/common-properties';
import { figuresText, quantityOfValue } from '../sheets/values';
import { COMPUTED_CONDITIONS } from '../sheets/vocabulary';
import { WorkbookEditor } from '../sheets/writer/editor';
import { parseUnit } from '../units/unit';
import { labelOf, parseFieldValue, propertyFieldsOf, writeField, type PropertyField } from './property-fields';

export interface Field {
  key: string;
  label: string;
  text: string;
  /** The field is hidden until the user asks for it. */
  isExtra?: boolean;
  choices?: string[];
  /** A suggested value, worked out from the product's other data, and the standard that it is from, if any. */
  offer?: { text: string; source?: string };
}

interface EditableField extends Field {
  write: (text: string, editor: WorkbookEditor) => void;
}

/** A card has a position field for at most this many of the product's usages. */
const MAX_POSITIONS = 4;

const badDesignation = problemKind<{ id: string }>({
  id: 'designation-taken',
  severity: 'error',
  about: 'В карточке введено пустое или уже занятое обозначение.',
  message: {
    ru: ({ id }) =>
      id === ''
        ? 'Обозначение не может быть пустым. Введите другое.'
        : `Обозначение ${quote(id)} уже есть у другого изделия. Введите другое.`,
    en: ({ id }) =>
      id === ''
        ? 'A designation cannot be empty. Type another.'
        : `Another product has the designation ${quote(id)}. Type another.`,
  },
});

/** The properties that a product of this kind is expected to have, in the order in which they are filled in. */
function mainProperties({ product, definitions }: Version): string[] {
  if (product.kind === 'документ') return [];
  const isPureAssembly = definitions.some((definition) => hasComponents(definition) && !hasOwnMaterial(definition));
  return isPureAssembly ? [MASS.name] : [MATERIAL.name, DENSITY.name, MASS.name];
}

/** The value to suggest for a field, converted to the field's unit. */
function offerForField(model: Model, { name, qualifiers, definition, value }: PropertyField): Offer | undefined {
  if (qualifiers.length > 0) return undefined;
  const offer = offerFor(model, definition, commonProperty(name));
  const quantity = offer?.quantity.to(parseUnit(value.unit))?.rounded();
  return quantity && { ...offer, quantity };
}

function writeProperty(editor: WorkbookEditor, field: PropertyField, text: string, offer: Offer | undefined): void {
  if (text === '') {
    if (field.stated) editor.clear(field.stated.row);
    return;
  }
  const value = parseFieldValue(field, text);
  const row = writeField(editor, field, value);
  const common = commonProperty(field.name);
  if (common !== MASS && common !== DENSITY) return;
  // The workbook remembers that a value is an accepted offer, so that a check can tell when it is outdated.
  const isOfferAccepted = offer && quantityOfValue(value)?.equals(offer.quantity);
  noteAcceptedOffer(editor, row, field.definition, common, isOfferAccepted ? offer.quantity : undefined);
}

function propertyFields(model: Model, version: Version, lang: Lang): EditableField[] {
  const mainNames = mainProperties(version);
  const rank = ({ name }: PropertyField) => (mainNames.includes(name) ? mainNames.indexOf(name) : mainNames.length);
  const fields = propertyFieldsOf(model, version).sort((a, b) => rank(a) - rank(b));
  return fields.map((field) => {
    const offer = offerForField(model, field);
    const isOfferNew = offer && offer.quantity.number !== field.value.value;
    return {
      key: field.key,
      label: labelOf(field),
      text: figuresText(field.value, lang),
      isExtra: field.stated ? field.stated.row.conditions === COMPUTED_CONDITIONS : !mainNames.includes(field.name),
      choices: field.name === MATERIAL.name ? GRADES.map(({ name }) => name) : undefined,
      offer: isOfferNew ? { text: formatDecimal(offer.quantity.number, lang), source: offer.source } : undefined,
      write: (text, editor) => writeProperty(editor, field, text, offer),
    };
  });
}

function designationField(model: Model, product: Product): EditableField {
  const { row } = product;
  return {
    key: 'id',
    label: headerOf(row, 'id'),
    text: row.id,
    write(id, editor) {
      const isTaken = model.products.some((other) => other !== product && other.row.id === id);
      if (id === '' || isTaken) throw new Refusal(badDesignation(cellOf(row, 'id'), { id }));
      editor.rename(new Map([[row.id, id]]));
    },
  };
}

function nameField({ row }: Product): EditableField {
  return {
    key: 'name',
    label: headerOf(row, 'name'),
    text: row.name,
    write: (name, editor) => editor.set(row, { name }),
  };
}

function positionFields(model: Model, product: Product): EditableField[] {
  const usages = model.usages
    .filter(({ component, makeFrom }) => !makeFrom && component.version.product === product)
    .slice(0, MAX_POSITIONS);
  return usages.map(({ row }, index) => {
    const header = headerOf(row, 'position');
    return {
      key: `position ${index}`,
      label: usages.length > 1 ? `${header} (${row.assembly})` : header,
      text: row.position,
      write: (position, editor) => editor.set(row, { position }),
    };
  });
}

function editableFields(model: Model, product: Product, lang: Lang): EditableField[] {
  const fields = [designationField(model, product), nameField(product), ...positionFields(model, product)];
  const version = currentVersion(product);
  return version ? [...fields, ...propertyFields(model, version, lang)] : fields;
}

/** The fields without `write`, because a function cannot be sent out of the worker. */
export function fieldsFor(model: Model, product: Product, lang: Lang): Field[] {
  return editableFields(model, product, lang).map(({ key, label, text, isExtra, choices, offer }) => ({
    key,
    label,
    text,
    isExtra,
    choices,
    offer,
  }));
}

/** The edits that put `text` into the field with this key. */
export function editsForField(model: Model, product: Product, key: string, text: string): CellEdit[] {
  const editor = new WorkbookEditor(model);
  // The language affects only how a field is shown, so any will do.
  const field = editableFields(model, product, 'ru').find((candidate) => candidate.key === key);
  field?.write(text.trim(), editor);
  return editor.finish();
}
