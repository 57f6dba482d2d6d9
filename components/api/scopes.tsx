import { Checkboxes } from "@/components/ui/field";
import { FEATURES } from "@/lib/features";
import { sentence } from "@/lib/format";

const WORDS: Record<string, string> = Object.assign({}, ...FEATURES.map(({ scopes }) => scopes));
const VERBS: Record<string, string> = { write: "Read, add, change and delete" };

/** "invoices:read" as "Read invoices", unless its feature says otherwise. */
export function describeScope(scope: string) {
  const [things = "", verb = ""] = scope.split(":");
  return WORDS[scope] ?? `${VERBS[verb] ?? sentence(verb)} ${things.replaceAll("_", " ")}`;
}

export function ScopeBoxes({ label, scopes, ticked }: { label: string; scopes: string[]; ticked: string[] }) {
  const notes = Object.fromEntries(scopes.map((scope) => [scope, describeScope(scope)]));
  return <Checkboxes name="scopes" label={label} options={scopes} ticked={ticked} notes={notes} />;
}
