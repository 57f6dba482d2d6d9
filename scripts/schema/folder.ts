// Keeps supabase/schema on the disk in step with the migrations, without overwriting a function that is being edited.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export const SCHEMA_DIR = "supabase/schema";

/** Each file's text, by its path below the folder. */
type Files = Map<string, string>;

const READ_ONLY = "-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.\n\n";
const EDITABLE = "\n-- To change this, edit it and run `npm run db:function`. Leave this line: ";
const FOOTER = /\n*^-- To change this, edit it.*: (\w+)\n?/m;

const isFunctionFile = (path: string) => basename(dirname(path)) === "functions";
const checksum = (body: string) => createHash("sha256").update(body).digest("hex").slice(0, 8);

/** A function's file ends with the checksum of its text, which tells an edited file from one that is only out of date. */
const marked = (path: string, body: string) =>
  isFunctionFile(path) ? `${body}${EDITABLE}${checksum(body)}\n` : READ_ONLY + body;

function onDisk(): Files {
  const paths = existsSync(SCHEMA_DIR) ? readdirSync(SCHEMA_DIR, { recursive: true, encoding: "utf8" }) : [];
  const read = (path: string) =>
    readFileSync(join(SCHEMA_DIR, path), "utf8")
      .replace(/^\uFEFF/, "")
      .replaceAll("\r\n", "\n");
  const sqlFiles = paths.filter((path) => path.endsWith(".sql")).sort();
  return new Map(sqlFiles.map((path) => [path, read(path)]));
}

export interface Edit {
  path: string;
  /** The function's name with its schema, as the file's name gives it. */
  subject: string;
  body: string;
  /** Whether a migration has changed or dropped the function since the text that was edited. */
  isBehind: boolean;
}

/** The functions' files that someone has changed or added, and that say something else than the migrations do. */
export function editsIn(wanted: Files): Edit[] {
  // By name, since a function moves to another folder when its owner changes.
  const present = new Map(
    [...wanted].flatMap(([path, body]) => (isFunctionFile(path) ? [[basename(path), body]] : [])),
  );
  return [...onDisk()].flatMap(([path, text]) => {
    const [body, from] = [`${text.replace(FOOTER, "\n").trim()}\n`, FOOTER.exec(text)?.[1]];
    const now = present.get(basename(path));
    // Both sides of a git conflict are in their own migrations.
    if (!isFunctionFile(path) || from === checksum(body) || body === now || /^<{7} /m.test(text)) return [];
    const isBehind = from !== (now && checksum(now));
    return { path: join(SCHEMA_DIR, path), subject: decodeURIComponent(basename(path, ".sql")), body, isBehind };
  });
}

/** The text that each outdated file should have, or nothing for one that should go. Files that we did not write stay. */
function outdated(wanted: Files) {
  const files = onDisk();
  const extra = [...files].filter(
    ([path, text]) => !wanted.has(path) && (isFunctionFile(path) || text.includes(READ_ONLY)),
  );
  return [
    ...[...wanted].map(([path, body]) => ({ path, text: marked(path, body) })),
    ...extra.map(([path]) => ({ path, text: undefined })),
  ]
    .filter(({ path, text }) => files.get(path) !== text)
    .map(({ path, text }) => ({ path: join(SCHEMA_DIR, path), text }));
}

export const staleFiles = (wanted: Files) => outdated(wanted).map(({ path }) => path);

/** Returns the edited files, which it leaves alone. */
export function writeSchema(wanted: Files) {
  const kept = editsIn(wanted).map(({ path }) => path);
  for (const { path, text } of outdated(wanted).filter(({ path }) => !kept.includes(path))) {
    mkdirSync(dirname(path), { recursive: true });
    if (text !== undefined) writeFileSync(path, text);
    else rmSync(path);
    for (let dir = dirname(path); !readdirSync(dir).length; dir = dirname(dir)) rmdirSync(dir);
  }
  return kept;
}
