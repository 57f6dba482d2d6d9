import { readFileSync } from "node:fs";

/** A setting's value, from NAME or from the file that NAME_FILE points to. Errors never quote a value. */
export function readSetting(name: string, source: NodeJS.Dict<string> = process.env) {
  const file = source[`${name}_FILE`];
  if (!file) return source[name] || undefined;
  if (source[name]) throw new Error(`${name} and ${name}_FILE are both set. Keep one.`);
  try {
    return readFileSync(/* turbopackIgnore: true */ file, "utf8").trim();
  } catch (cause) {
    throw new Error(`${name}_FILE names a file that cannot be read.`, { cause });
  }
}
