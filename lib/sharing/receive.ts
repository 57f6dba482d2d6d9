// The route that takes a public form. It is not a server action, since those hold a whole body before any check, and stop at 1 MB.
import { createHash, createHmac } from "node:crypto";
import { config } from "../config";
import { unwrap } from "../db/result";
import type { Json } from "../db/types";
import { env } from "../env";
import { AppError } from "../errors";
import { parseInput } from "../guard/input";
import { outsiderScope } from "../guard/outsider";
import { toRefusal } from "../guard/request";
import { isNavigation } from "../guard/route";
import { parseMultipart, uploaded } from "../guard/upload";
import { restated } from "../i18n/in-request";
import { msg } from "../i18n/marks.mjs";
import { currentRequest } from "../request";
import { sha256 } from "../security/tokens";
import { formPath, linkPath } from "./addresses";
import { type Draft, openForm, type PublicForm } from "./forms";
import { limitSending } from "./limits";
import { eachFile, fileProblems, mostFiles, type SentFile, storeFiles } from "./sent-files";

const { formMaxBytes, senderLinkSeconds, draftSeconds, maxDrafts } = config.sharing;

const CLOSED = msg("This form is closed, so nothing was sent. Ask whoever gave you its address for a new one.");
const SENT_BEFORE = msg("We have this one already, so nothing more was sent.");
const FULL = msg(
  "Sorry, this form cannot take your message at the moment. Its team has been told. Please try again later.",
);

/** The fields' values. Every problem is named at once, those of the files too. */
function parse(form: PublicForm, typed: Record<string, string>, files: SentFile[]) {
  const strays = Object.fromEntries(
    files.filter(({ field }) => !form.files.has(field)).map(({ field }) => [field, null]),
  );
  const fields = fileProblems(form, files);
  try {
    const values = parseInput(form.input, { ...typed, ...strays });
    if (!Object.keys({ ...fields, ...strays }).length) return values;
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    Object.assign(fields, error.details.fields);
  }
  throw new AppError(422, Object.values(fields).join(" ") || msg("This form does not take that file."), { fields });
}

/**
 * The token of the sender's link. It follows from their page's random key and from all that they sent. So sending the
 * same again finds the same row and link, even a revoked one, and sending something else makes a new row.
 */
function receiptFor(token: string, key: string, values: object, files: SentFile[]) {
  const digests = files.map(({ field, name, bytes }) => [
    field,
    name,
    createHash("sha256").update(bytes).digest("hex"),
  ]);
  return createHmac("sha256", env().AUTH_SECRET)
    .update(JSON.stringify(["public form", token, key, values, digests]))
    .digest("base64url");
}

/** A member is told to choose another value. A sender who did that would only apply twice. */
function rewordDuplicate(error: unknown): never {
  const [field] = Object.keys((error instanceof AppError && error.status === 409 && error.details.fields) || {});
  if (!field) throw error;
  throw new AppError(409, SENT_BEFORE, { fields: { [field]: SENT_BEFORE } });
}

/** Returns the page that the sender goes to. */
async function send(form: PublicForm, token: string, key: string, typed: Record<string, string>, files: SentFile[]) {
  if (!/^[\w-]{43}$/.test(key)) throw new AppError(400, msg("This is not a form from one of our pages."));
  const values = parse(form, typed, files);
  await limitSending(token);
  const [scope, receipt] = [outsiderScope(token), receiptFor(token, key, values, files)];
  // Bytes that end up in no row, as on a second send, are left to the clean-up job.
  const outcome = await unwrap(
    scope.db.rpc("send_form", {
      p_key: sha256(`key:${receipt}`),
      p_values: values as Json,
      p_files: await storeFiles(scope, files),
      p_quota: config.files.workspaceQuotaBytes,
      p_link_hash: sha256(receipt),
      p_link_seconds: senderLinkSeconds,
    }),
  ).catch(rewordDuplicate);
  if (outcome === "full") throw new AppError(409, FULL);
  return `${outcome === "linked" ? linkPath(form.table, receipt) : formPath(form.table, token)}&sent`;
}

/** A route cannot draw a page. So what was typed is kept for a few minutes, for the form's page to show again. */
async function keepDraft(token: string, draft: Draft) {
  // Postgres stores neither a NUL nor half of a surrogate pair.
  const storable = (_name: string, value: unknown) =>
    typeof value === "string" ? value.replaceAll("\0", "").toWellFormed() : value;
  const state = JSON.parse(JSON.stringify(draft, storable)) as Json;
  return unwrap(
    outsiderScope(token).db.rpc("keep_form_draft", { p_state: state, p_seconds: draftSeconds, p_max: maxDrafts }),
  );
}

export async function receiveForm(form: PublicForm, token: string, request: Request) {
  // A closed form's files are not held, but they are read, or a browser would show a broken connection.
  const isOpen = await openForm(form.table, token);
  const most = isOpen ? [...form.files.values()].reduce((sum, field) => sum + mostFiles(field), 0) : 0;
  const { fields, files, problem } = await parseMultipart(request, most && formMaxBytes, most);
  if (!isOpen && isNavigation(request)) return uploaded(request, `${formPath(form.table, token)}&unsent`);
  if (!isOpen) throw new AppError(404, CLOSED);

  const { _key: key = "", _proof, _commas, ...typed } = Object.fromEntries(fields);
  Object.assign(currentRequest(), { proof: _proof, commaFields: _commas?.split(" ") });
  try {
    if (problem) throw problem.status === 413 && most ? new AppError(413, `${problem.message} ${eachFile()}`) : problem;
    return uploaded(request, await send(form, token, key, typed, files));
  } catch (error) {
    if (!isNavigation(request)) throw error;
    const { status, message, details } = await toRefusal(error);
    const own = <Value>(all: Record<string, Value> = {}) =>
      Object.fromEntries(
        Object.entries(all).filter(([name]) => Object.hasOwn(form.input.shape, name) || form.files.has(name)),
      );
    const again = files.length || problem?.status === 413 ? ` ${msg("Choose your files again.")}` : "";
    const draft = restated({
      key: key.slice(0, 43),
      status,
      message: message + again,
      fields: own(details.fields),
      values: own(typed),
    });
    return uploaded(request, `${formPath(form.table, token)}&draft=${await keepDraft(token, draft)}`);
  }
}
