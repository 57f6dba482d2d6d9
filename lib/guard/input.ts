import { z } from "zod";
import { AppError } from "../errors";
import { localeOf } from "../i18n/languages";
import { msg } from "../i18n/marks.mjs";
import { requestStore } from "../request";

const strictSchemas = new WeakMap<z.ZodObject, z.ZodObject>();

/** For a rule that has no message of its own, zod has words in most languages. */
function zodWords() {
  const [language = ""] = localeOf(requestStore.getStore()?.language ?? "en").split("-");
  return (z.locales as Record<string, typeof z.locales.en>)[language]?.().localeError;
}

/** Parses strictly, whatever the schema says: an unknown field is refused, so none can slip into a write. */
export function parseInput<Schema extends z.ZodObject>(schema: Schema, input: unknown) {
  if (!strictSchemas.has(schema)) strictSchemas.set(schema, schema.strict());
  const result = strictSchemas.get(schema)!.safeParse(input, { error: (issue) => zodWords()?.(issue) });
  if (result.success) return result.data as z.output<Schema>;

  const fields = new Map<string, string>();
  for (const issue of result.error.issues.toReversed()) {
    if (issue.code !== "unrecognized_keys") fields.set(issue.path.join("."), issue.message);
    else
      for (const key of issue.keys.slice(0, 10))
        fields.set(key.slice(0, 50), msg('There is no field named "{name}".', { name: key.slice(0, 50) }));
  }
  const messages = [...fields.values()].toReversed();
  throw new AppError(422, messages.join(" "), { fields: Object.fromEntries(fields) });
}
