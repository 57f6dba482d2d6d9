// Turns a function's edited file into the SQL that makes a database match it.
import { randomUUID } from "node:crypto";
import { type Client, type DatabaseError, escapeIdentifier } from "pg";
import { statementsOf } from "../db/statements";
import type { Edit } from "./folder";
import { byLabel, readObjects, type SchemaObject } from "./objects";
import { functionsNamedBy } from "./origins";

/** Postgres's code for a change that `create or replace` cannot make, such as to the result's type. */
const CANNOT_REPLACE = "42P13";

const objectsOf = async (sql: Client, subject: string) =>
  (await readObjects(sql)).filter(({ purpose }) => purpose === `function ${subject}`);

async function rolledBack<T>(sql: Client, run: () => Promise<T>) {
  await sql.query("begin");
  return run().finally(() => sql.query("rollback"));
}

/** The overloads and grants that the file gives by itself. The present ones are renamed, since much may depend on them. */
const declaredBy = (sql: Client, { subject, body }: Edit, present: SchemaObject[]) =>
  rolledBack(sql, async () => {
    for (const { drop } of present.filter(({ kind }) => kind === "function"))
      await sql.query(drop!.replace(/^drop(.*);$/, `alter$1 rename to ${escapeIdentifier(randomUUID())}`));
    await sql.query(body).catch((error: DatabaseError) => {
      if (error.position) error.message = `Line ${lineAt(body, Number(error.position) - 1)}: ${error.message}`;
      throw error;
    });
    return objectsOf(sql, subject);
  });

/** Whether the file's overloads can take the place of the present ones, which keeps the policies and triggers that use them. */
const canReplace = (sql: Client, { body }: Edit) =>
  rolledBack(sql, () => sql.query(body)).then(
    () => true,
    (error: DatabaseError) => (error.code === CANNOT_REPLACE ? false : Promise.reject(error)),
  );

/** Runs the change in a scratch database, and returns it with the functions that it drops. */
async function change(sql: Client, edit: Edit) {
  const present = await objectsOf(sql, edit.subject);
  const declared = byLabel(await declaredBy(sql, edit, present));
  if (!declared.size) throw new Error(`It does not define ${edit.subject}. To drop or rename that, write a migration.`);

  const replaces = await canReplace(sql, edit);
  const gone = present.filter(({ label }) => !replaces || !declared.has(label));
  // Grants first, while their function is still there.
  const text = [...gone.map(({ drop }) => drop).reverse(), ...(gone.length ? [""] : []), edit.body].join("\n");
  await sql.query(text);
  return { text, dropped: gone.filter(({ kind }) => kind === "function").map(({ label }) => label) };
}

const lineAt = (text: string, position = 0) => [...text].slice(0, position).join("").split("\n").length;

/** Anything else would be applied unseen, and then vanish from this file. */
async function requireOnlyItsFunction({ subject, body }: Edit) {
  const statements = await statementsOf(body).catch((error) => {
    throw new Error(`Line ${lineAt(body, error.sqlDetails?.cursorPosition)}: ${error.message}`);
  });
  const stray = statements.find(({ node }) => {
    const names = functionsNamedBy(node);
    return !names.length || names.some((name) => name !== subject);
  });
  if (stray)
    throw new Error(
      `Line ${stray.line} is not about ${subject}. Put it in its own function's file, or in a migration.`,
    );
}

export async function applyEdit(sql: Client, edit: Edit) {
  try {
    if (edit.isBehind)
      throw new Error(
        "It was not edited from the function as the migrations have it now, so it would undo a later change. " +
          "Copy your edit elsewhere, delete the file, run `npm run db:types`, and make the edit again.",
      );
    await requireOnlyItsFunction(edit);
    return await change(sql, edit);
  } catch (cause) {
    const { message, detail } = cause as DatabaseError;
    throw new Error([`Nothing was written, because of ${edit.path}:`, message, detail].filter(Boolean).join("\n  "), {
      cause,
    });
  }
}
