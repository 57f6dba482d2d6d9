// Audit entries as sentences. A wording ends "Ada …", and may hold these blanks:
//   {the note}    the note “Its name”, or "a note" where the reader cannot see one
//   {person}      the member whom the entry is about
//   {count note}  the entry's `count`, as "3 notes"
//   {role}        any other of the entry's details
import { describeDetails, plural, sentence } from "../format";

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
const OWN: Record<string, string> = { "member.added": "joined as {role}", "member.removed": "left" };

/** Who acts in these is no member, so the log cannot name them. */
const OUTSIDERS: Record<string, string> = {
  "invitation.declined": "An invited person",
  "workspace.suspended": "A platform admin",
  "workspace.restored": "A platform admin",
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

const anyOne = (noun: string) => `${/^[aeio]/i.test(noun) ? "an" : "a"} ${noun}`;

/** "line_item.created" as "created {the line item}". */
function guessWording(action: string) {
  const [thing = "", verb] = action.replaceAll("_", " ").split(/\.(.*)/);
  if (!verb) return `did “${thing}”`;
  return verb === "exported" || verb === "imported"
    ? `${verb} the ${thing}`
    : `${verb.replace("updated", "changed")} {the ${thing}}`;
}

function fill(wording: string, targetName: string | undefined, details: Record<string, unknown>) {
  const { name = targetName, id, ...left } = details;
  const named = typeof name === "string" && { name };

  function blank(text: string): Words {
    const [kind = "", noun = ""] = text.split(/ (.*)/);
    if (kind === "the") return named ? [`the ${noun} “`, named, "”"] : [anyOne(noun)];
    if (kind === "person" || kind === "invitee") return [named || "someone"];
    const value = left[kind];
    delete left[kind];
    if (kind === "count") return [value === undefined ? `${noun}s` : plural(Number(value), noun)];
    return [typeof value === "boolean" ? (value ? "yes" : "no") : `${value ?? "…"}`];
  }
  const words = wording.split(/\{(.*?)\}/).flatMap((piece, index) => (index % 2 ? blank(piece) : piece));
  return { words, rest: describeDetails(left) };
}

const PROGRAMS = { key: "API key", device: "device", app: "app" };

/** The program that acted for the person, as private.via() records it. */
interface Via {
  kind: keyof typeof PROGRAMS;
  name: string;
  host?: string;
}

const through = ({ kind, name, host }: Via): Words => [
  `, through the ${PROGRAMS[kind]} “`,
  { name },
  host ? `” at ${host}` : "”",
];

/** The entry as a sentence, and those of its details that the sentence leaves out. */
export function describeEntry(entry: Entry, wordings: Record<string, string>) {
  const { action, actor_id, target_id, actorName, targetName, details } = entry;
  const wording = (actor_id && actor_id === target_id && OWN[action]) || wordings[action] || guessWording(action);
  const { via, ...others } = { ...(details as { via?: Via }) };
  // A fork's own entries may use the name for something else.
  const program = via?.kind && via.kind in PROGRAMS ? through(via) : undefined;
  const sender = `${via?.kind}` === "form" ? "Someone who used a public form" : undefined;
  const { words, rest } = fill(wording, targetName, program || sender ? others : { ...others, via });
  const nameless = OUTSIDERS[action] ?? sender ?? (actor_id ? "Someone whose account is gone" : "The system");
  return {
    words: [actorName ? { name: actorName } : nameless, " ", ...words, ...(program ?? [])] satisfies Words,
    rest,
  };
}

/** An action with nobody in it, for a filter: "Added a webhook". */
export function describeAction(action: string, wordings: Record<string, string>) {
  const { words } = fill(wordings[action] ?? guessWording(action), undefined, {});
  return sentence(words.join("").replace(/ (as|to|for|that needs)? ?…$/, ""));
}
