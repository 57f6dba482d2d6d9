// Audit entries as sentences. ./wording.ts says how a wording is written.
import { describeDetails, sentence } from "../format";
import { msg, term } from "../i18n/marks.mjs";
import { translatorFor } from "../i18n/translator";
import type { Translator } from "../i18n/types";
import { messageOfWording } from "./wording";

/** For the core's actions. A feature gives its own in feature.ts. */
export const CORE_WORDING: Record<string, string> = {
  "access.denied": "was refused something that needs {needs}",
  "api_key.created": "made {the API key}",
  "api_key.deleted": "ended {the API key}",
  "app.connected": "connected {the app}",
  "app.disconnected": "disconnected {the app}",
  "audit.exported": "exported the audit log",
  "file.created": "uploaded {the file}",
  "file.deleted": "deleted {the file}",
  "invitation.sent": "invited {invitee} as {role}",
  "invitation.declined": "declined an invitation",
  "invitation.withdrawn": "withdrew an invitation",
  "member.added": "added {person} as {role}",
  "member.role_changed": "changed the role of {person} to {role}",
  "member.removed": "removed {person}",
  "member.factors_reset": "reset the second factors of {person} after a recovery",
  "webhook.created": "added {the webhook}",
  "webhook.updated": "changed {the webhook}",
  "webhook.secret_rolled": "rolled the secret of {the webhook}",
  "webhook.deleted": "deleted {the webhook}",
  "workspace.created": "created the workspace",
  "workspace.renamed": "renamed the workspace",
  "workspace.role_created": "created {the role}",
  "workspace.role_changed": "changed {the role}",
  "workspace.role_deleted": "deleted {the role}",
  "workspace.second_factor_changed": "set whether a second factor is required to {required}",
  "workspace.suspended": "suspended the workspace",
  "workspace.restored": "ended the workspace's suspension",
};

/** Where people did it to themselves. */
const OWN_WORDING: Record<string, string> = { "member.added": "joined as {role}", "member.removed": "left" };

/** Who acts in these is no member, so the log cannot name them. */
const OUTSIDERS: Record<string, string> = {
  "invitation.declined": msg("An invited person"),
  "workspace.suspended": msg("A platform admin"),
  "workspace.restored": msg("A platform admin"),
};

export interface Entry {
  action: string;
  details: unknown;
  actor_id?: string | null;
  target_id?: string | null;
  /** What the reader may know of who acted, and of whom or what it was about. */
  actorName?: string;
  targetName?: string;
}

/** Our words, or in an object someone's own, which a page sets apart. */
export type Words = (string | { name: string })[];

/** What an action with no wording of its own says, by its verb. */
const USUAL_WORDING: Record<string, string> = {
  created: "created {the row}",
  updated: "changed {the row}",
  deleted: "deleted {the row}",
  published: "published {the row}",
  unpublished: "unpublished {the row}",
  exported: "exported the {things}",
  imported: "imported the {things}",
};

// The names of the details that entries have.
term(["changed", "count", "host", "method", "reason", "required", "risk", "role", "scopes", "target", "published"]);
term(["people", "password"]);

/** "line_item.created" as "created {the line item}". */
function guessWording(action: string) {
  const [thing = "", verb] = action.replaceAll("_", " ").split(/\.(.*)/);
  if (!verb) return `did “${thing}”`;
  return (
    Object.hasOwn(USUAL_WORDING, verb) ? USUAL_WORDING[verb]! : `${verb.replace("updated", "changed")} {the row}`
  ).replace("row", thing);
}

/** A translated message with each blank filled. What goes in is never read again, so a name may hold braces. */
export const filled = (template: string, blank: (name: string) => Words): Words =>
  template.split(/\{(.*?)\}/).flatMap((piece, index) => (index % 2 ? blank(piece) : piece || []));

function fill(
  action: string,
  wording: string,
  who: Words,
  name: unknown,
  details: Record<string, unknown>,
  t: Translator,
) {
  const { english, nouns } = messageOfWording(wording);
  const [named, left] = [typeof name === "string" && { name }, { ...details }];

  function target(thing: string): Words {
    if (!named) return [t(/^[aeio]/i.test(thing) ? "an {thing}" : "a {thing}", { thing })];
    return filled(t.template("the {thing} “{name}”"), (blank) => [blank === "name" ? named : t.term(thing)]);
  }
  function blank(kind: string): Words {
    const noun = nouns[kind];
    if (kind === "who") return who;
    if (kind === "things") return [t.term(action.split(".")[0]!.replaceAll("_", " "))];
    if (noun && kind.startsWith("target")) return target(noun);
    if (kind === "person" || kind === "invitee") return [named || t("someone")];
    const value = left[noun ? "count" : kind];
    delete left[noun ? "count" : kind];
    if (noun)
      return [
        value === undefined
          ? t.term(`${noun}s`)
          : t("{count} {things}", { count: Number(value), things: value === 1 ? noun : `${noun}s` }),
      ];
    if (typeof value === "boolean") return [t(value ? "yes" : "no")];
    return [
      value == null ? "…" : kind === "role" ? t.role(`${value}`) : kind === "rows" ? t.term(`${value}`) : `${value}`,
    ];
  }
  const words = filled(t.template(english), blank);
  return { words, rest: describeDetails(left, t) };
}

const THROUGH = {
  key: msg("{sentence}, through the API key “{name}”"),
  device: msg("{sentence}, through the device “{name}”"),
  app: msg("{sentence}, through the app “{name}”"),
};

/** The program that acted for the person, as private.via() records it. */
interface Via {
  kind: keyof typeof THROUGH;
  name: string;
  host?: string;
}

const through = (words: Words, { kind, name, host }: Via, t: Translator): Words => [
  ...filled(t.template(THROUGH[kind]), (blank) => (blank === "name" ? [{ name }] : words)),
  ...(host ? [` ${t("at {host}", { host })}`] : []),
];

/** The entry as a sentence, and those of its details that the sentence leaves out. */
export function describeEntry(entry: Entry, wordings: Record<string, string>, t = translatorFor("en")) {
  const { action, actor_id, target_id, actorName, targetName, details } = entry;
  const wording =
    (actor_id && actor_id === target_id && OWN_WORDING[action]) || wordings[action] || guessWording(action);
  const { via, name = targetName, id, ...others } = { ...(details as { via?: Via; name?: unknown; id?: unknown }) };
  // A fork's own entries may use the name for something else.
  const program = via?.kind && via.kind in THROUGH && via;
  const sender = `${via?.kind}` === "form" ? msg("Someone who used a public form") : undefined;
  const nameless = OUTSIDERS[action] ?? sender ?? (actor_id ? msg("Someone whose account is gone") : msg("The system"));
  const who = [actorName ? { name: actorName } : t(nameless)];
  const { words, rest } = fill(action, wording, who, name, program || sender ? others : { ...others, via }, t);
  return { words: program ? through(words, program, t) : words, rest };
}

/** An action with nobody in it, for a filter: "Added a webhook". Other languages need a subject, and get "Someone". */
export function describeAction(action: string, wordings: Record<string, string>, t = translatorFor("en")) {
  const who = t.language === "en" ? [] : [t("Someone")];
  const text = fill(action, wordings[action] ?? guessWording(action), who, undefined, {}, t)
    .words.join("")
    .trim();
  return who.length ? text : sentence(text.replace(/ (as|to|for|that needs)? ?…$/, ""));
}
