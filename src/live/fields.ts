// What can be typed on a product's card, and the cells that it goes into.
import { GRADES } from '../model/densities';
import type { Model, Product, Version } from '../model/model';
import { noteTaken, offerFor, type Offer } from '../model/offers';
import { currentVersion, hasComponents } from '../model/structure';
import { hasOwnMatter } from '../model/roll-up/masses';
import { figure, problemKind, quote } from '../problems/finding';
import type { CellEdit, Lang } from '../problems/problem';
import { Refusal } from '../problems/refusal';
import { cellOf, headerOf } from '../sheets/book';
import { commonProperty, DENSITY, MASS, MATERIAL } from '../sheets/common-properties';
import { figuresText, quantityOfValue } from '../sheets/values';
import { COMPUTED } from '../sheets/vocabulary';
import { WorkbookEditor } from '../sheets/writer/editor';
import { parseUnit } from '../units/unit';
import { labelOf, propertyFieldsOf, typedValue, writeField, type PropertyField } from './property-fields';

export interface Field {
  key: string;
  label: string;
  text: string;
  /** It is shown only when asked for. */
  isExtra?: boolean;
  choices?: string[];
  /** A value that follows from the others, and the standard that it is from, if any. */
  offer?: { text: string; source?: string };
}

interface Typable extends Field {
  type: (text: string, editor: WorkbookEditor) => void;
}

const MAX_POSITIONS = 4;

const badDesignation = problemKind<{ id: string }>({
  id: 'designation-taken',
  severity: 'error',
  about: 'В карточке введено пустое или уже занятое обозначение.',
  message: {
    ru: ({ id }) =>
      (id === '' ? 'Обозначение не может быть пустым.' : `Обозначение ${quote(id)} уже есть у другого изделия.`) +
      ' Введите другое.',
    en: ({ id }) =>
      (id === '' ? 'A designation cannot be empty.' : `Another product has the designation ${quote(id)}.`) +
      ' Type another.',
  },
});

/** The properties that every such product is expected to have, in the order in which they are filled in. */
function mainProperties({ product, definitions }: Version): string[] {
  if (product.kind === 'документ') return [];
  const isOnlyItsParts = definitions.some((each) => hasComponents(each) && !hasOwnMatter(each));
  return (isOnlyItsParts ? [MASS] : [MATERIAL, DENSITY, MASS]).map(({ name }) => name);
}

/** What follows from the product's other data, in the field's own unit. */
function offerIn(model: Model, { name, qualifiers, definition, value }: PropertyField): Offer | undefined {
  const offer = qualifiers.length === 0 ? offerFor(model, definition, commonProperty(name)) : undefined;
  const quantity = offer?.quantity.to(parseUnit(value.unit))?.rounded();
  return quantity && { ...offer, quantity };
}

function typeProperty(editor: WorkbookEditor, field: PropertyField, text: string, offer: Offer | undefined): void {
  if (text === '') {
    if (field.stated) editor.clear(field.stated.row);
    return;
  }
  const value = typedValue(field, text);
  const row = writeField(editor, field, value);
  const common = commonProperty(field.name);
  if (common !== MASS && common !== DENSITY) return;
  const isTaken = offer && quantityOfValue(value)?.equals(offer.quantity);
  noteTaken(editor, row, field.definition, common, isTaken ? offer.quantity : undefined);
}

function propertyFields(model: Model, version: Version, lang: Lang): Typable[] {
  const main = mainProperties(version);
  const rank = ({ name }: PropertyField) => (main.includes(name) ? main.indexOf(name) : main.length);
  const fields = propertyFieldsOf(model, version).sort((a, b) => rank(a) - rank(b));
  return fields.map((field) => {
    const offer = offerIn(model, field);
    const isNew = offer && offer.quantity.number !== field.value.value;
    return {
      key: field.key,
      label: labelOf(field),
      text: figuresText(field.value, lang),
      isExtra: field.stated ? field.stated.row.conditions === COMPUTED : !main.includes(field.name),
      choices: field.name === MATERIAL.name ? GRADES.map(({ name }) => name) : undefined,
      offer: isNew ? { text: figure(offer.quantity.number, lang), source: offer.source } : undefined,
      type: (text, editor) => typeProperty(editor, field, text, offer),
    };
  });
}

function typables(model: Model, product: Product, lang: Lang): Typable[] {
  const { row } = product;
  const version = currentVersion(product);
  const usages = model.usages
    .filter(({ component, makeFrom }) => !makeFrom && component.version.product === product)
    .slice(0, MAX_POSITIONS);
  return [
    {
      key: 'id',
      label: headerOf(row, 'id'),
      text: row.id,
      type(id, editor) {
        if (id === '' || model.products.some((other) => other !== product && other.row.id === id))
          throw new Refusal(badDesignation(cellOf(row, 'id'), { id }));
        editor.rename(new Map([[row.id, id]]));
      },
    },
    { key: 'name', label: headerOf(row, 'name'), text: row.name, type: (name, editor) => editor.set(row, { name }) },
    ...usages.map(({ row: usage }, at): Typable => ({
      key: `position ${at}`,
      label: headerOf(usage, 'position') + (usages.length > 1 ? ` (${usage.assembly})` : ''),
      text: usage.position,
      type: (position, editor) => editor.set(usage, { position }),
    })),
    ...(version ? propertyFields(model, version, lang) : []),
  ];
}

export const fieldsFor = (model: Model, product: Product, lang: Lang): Field[] =>
  typables(model, product, lang).map(({ key, label, text, isExtra, choices, offer }) => ({
    key,
    label,
    text,
    isExtra,
    choices,
    offer,
  }));

export function typedEdits(model: Model, product: Product, key: string, text: string): CellEdit[] {
  const editor = new WorkbookEditor(model);
  const field = typables(model, product, 'ru').find((each) => each.key === key);
  field?.type(text.trim(), editor);
  return editor.finish();
}
