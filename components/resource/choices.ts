// What a picker starts with, for one row or for several.
import { askAhead } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import { listChoices } from "@/lib/resource/choices";
import { thisPage } from "./aside";
import { parentOf } from "./family";

export const findChoices = (from: string, workspace?: string, only?: Parameters<typeof listChoices>[2]) =>
  askAhead((scope) => listChoices(scope, { from, workspace, parent: parentOf(from) }, only));

export const firstChoices = preloaded((from: string, workspace: string | undefined) => findChoices(from, workspace));

/** The first rows by name or, after a search without JavaScript, those that match its words `q`. */
export async function choicesFor(name: string, from: string, workspace?: string) {
  const q = (await thisPage()).query
    .get(`find_${name}`)
    ?.replace(/\p{Cc}/gu, " ")
    .slice(0, 200)
    .toWellFormed();
  const unsearched = await firstChoices(from, workspace);
  // Someone who may read none of the table would be refused a search of it.
  return { q, ...(q && unsearched.choices.length ? await findChoices(from, workspace, { q }) : unsearched) };
}
