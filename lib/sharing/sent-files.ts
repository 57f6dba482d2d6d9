// The files that come with a public form.
import { config } from "../config";
import { unwrap } from "../db/result";
import { AppError, invalidField } from "../errors";
import { cleanFile } from "../files/clean";
import { fileStore } from "../files/store";
import { formatBytes } from "../format";
import type { PublicScope } from "../guard/scope";
import { type Upload, uploadLimit } from "../guard/upload";
import { msg } from "../i18n/marks.mjs";
import type { PublicForm } from "./forms";

export type SentFile = Upload & { field: string };

export const mostFiles = ({ isList }: { isList: boolean }) => (isList ? config.files.maxInField : 1);

export const eachFile = () => msg("One file can be at most {size}.", { size: formatBytes(uploadLimit()) });

/** What is wrong with the number or the size of the files, by field. */
export function fileProblems({ files: fields }: PublicForm, files: SentFile[]) {
  const problems: Record<string, string> = {};
  for (const [name, field] of fields) {
    const given = files.filter((file) => file.field === name);
    const large = given.find(({ bytes }) => bytes.length > config.files.maxBytes);
    const empty = given.find(({ bytes }) => !bytes.length);
    if (empty) problems[name] = msg("“{name}” is empty.", { name: empty.name });
    else if (field.isRequired && !given.length)
      problems[name] = msg("Choose a file for {label}.", { label: field.label });
    else if (given.length > mostFiles(field))
      problems[name] = msg("{label} takes at most {max}.", { label: field.label, max: mostFiles(field) });
    else if (large)
      problems[name] = msg("“{name}” is larger than {size}.", {
        name: large.name,
        size: formatBytes(config.files.maxBytes),
      });
  }
  return problems;
}

/** Checks and encodes every file, and then stores them, so that a bad one leaves nothing behind. */
export async function storeFiles({ db }: PublicScope, files: SentFile[]) {
  const cleaned = [];
  for (const file of files) {
    const refuse = (error: unknown) => {
      const isTheirs = error instanceof AppError && [415, 422].includes(error.status);
      throw isTheirs
        ? invalidField(file.field, msg("“{name}”: {reason}", { name: file.name.slice(0, 100), reason: error.message }))
        : error;
    };
    cleaned.push({ ...(await cleanFile(file).catch(refuse)), column: file.field });
  }
  const stored = [];
  for (const { bytes, ...file } of cleaned) {
    const id = await unwrap(db.rpc("reserve_form_blob"));
    await fileStore().put(id, bytes);
    stored.push({ ...file, id, size: bytes.length });
  }
  return stored;
}
