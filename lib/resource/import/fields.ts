// The fields that a file's columns can go to, and which column goes to which.
import { z } from "zod";
import { sentence } from "../../format";
import { inEveryLanguage } from "../../i18n/every-language";
import { describe, innermost, type Kind } from "../kinds";
import { headingKey } from "./reading/headings.mjs";

export interface Field {
  name: string;
  label: string;
  /** An id only finds the row to update. A counter does that too, and is kept by a new row if it has never been used. */
  kind: Kind | "counter" | "id";
  rule?: z.ZodType;
  /** The values of an enum. */
  options?: string[];
  /** Those values by each way to write them: in English first, and then in the other languages. */
  spellings?: Map<string, string[]>[];
  /** The table that it points at. */
  target?: string;
  /** Rows can be updated by it. */
  isKey?: boolean;
}

export const FILES = "public.files";

function spellingsOf(options: string[]) {
  return [(option: string) => [option], (option: string) => inEveryLanguage(sentence(option))].map((namesOf) => {
    const found = new Map<string, string[]>();
    for (const option of options)
      for (const key of new Set(namesOf(option).map(headingKey))) found.set(key, [...(found.get(key) ?? []), option]);
    return found;
  });
}

export const fieldsOf = ({ shape }: z.ZodObject) =>
  Object.entries<z.ZodType>(shape).map(([name, rule]): Field => {
    const [{ kind, label }, inner] = [describe(rule), innermost(rule)];
    const options = inner instanceof z.ZodEnum ? inner.options.map(String) : undefined;
    return {
      name,
      kind,
      rule,
      options,
      spellings: options && spellingsOf(options),
      label: label ?? sentence(name.replace(/_ids?$/, "")),
    };
  });

/** The headings that mean a field, best first. An export has both `client` and `client_id`, and people edit the name. */
export function headingsFor({ name, label, target }: Field) {
  const byName = target === FILES ? [] : [label, name.replace(/_id(s?)$/, "$1")];
  return [byName.map(headingKey), [headingKey(name)]];
}

export const translatedHeadingsFor = ({ label, target }: Field) =>
  target === FILES ? [] : [inEveryLanguage(label).map(headingKey)];

/** For each column, the name of its field or "". Where two columns could be the same field, neither is chosen. */
export function matchColumns(headings: string[], fields: Field[]) {
  const [keys, columns] = [headings.map(headingKey), headings.map(() => "")];
  // English first, since one field's translation can be another's name.
  for (const headingsOf of [headingsFor, translatedHeadingsFor])
    for (const field of fields.filter(({ name }) => !columns.includes(name))) {
      const places = headingsOf(field)
        .map((wanted) => [...keys.keys()].filter((place) => !columns[place] && wanted.includes(keys[place]!)))
        .find(({ length }) => length);
      if (places?.length === 1) columns[places[0]!] = field.name;
    }
  return columns;
}

/** The one value of an enum that a cell names, in English or else in another language. */
export function optionNamed({ spellings = [] }: Field, text: string) {
  const alike = spellings.map((options) => options.get(headingKey(text))).find(Boolean);
  return alike?.length === 1 ? alike[0] : undefined;
}
