// test_cases as a resource, for the tests of what generated resources share.
import { z } from "zod";
import * as field from "@/lib/resource/fields";
import { workspaceTable } from "@/lib/resource/table";
import { insert, makeMember, makeRole, makeTeam, makeUser, scopeOf } from "./data";

export const caseSchema = z.object({
  title: field.line("Title", 200),
  code: field.line("Code", 200).nullish(),
  amount: field.money("Amount").nullish(),
  weight: field.number("Weight").nullish(),
  due: field.date("Due").nullish(),
  seen_at: field.datetime("Seen").nullish(),
  done: field.boolean("Done"),
  assignee_id: field.reference("Assignee").nullish(),
  cause_id: field.reference("Cause").nullish(),
  related_ids: field.list("Related", 100),
  photo_ids: field.list("Photos", 20),
});

export const cases = workspaceTable({
  name: "test_cases",
  noun: "case",
  columns: `id, row_name, number, title, code, amount::text, weight, due, seen_at, done, cause_id,
    assignee_id, assignee:memberships(...users(row_name:name)), photo_ids,
    related_ids, related:test_cases__related_ids!row_fkey(...test_cases!target_fkey(id, row_name)), version, created_at, updated_at`,
  schema: caseSchema,
  owners: ["author_id", "assignee_id"],
});

export async function startTeam() {
  const user = await makeUser({ name: "The owner" });
  const team = { ...user, workspace: await makeTeam(user) };
  const scope = await scopeOf(team);
  async function memberWith(permissions, name?) {
    const member = await makeMember(team.workspace, await makeRole(team.workspace, permissions), { name });
    return scopeOf(member, team.workspace);
  }
  const addFile = (author_id = team.id) =>
    insert("files", {
      id: crypto.randomUUID(),
      workspace_id: team.workspace,
      author_id,
      name: "a.png",
      type: "image/png",
      size: 1,
    });
  const add = (title, more = {}, as = scope) => cases.insert(as, { title, ...more });
  const titles = async (filter, as = scope) =>
    (await cases.list(as, filter, 500)).rows.map(({ title }) => title).sort();
  return { team, scope, memberWith, addFile, add, titles };
}

export const OWN_ONLY = ["test_cases:read:own", "test_cases:create", "test_cases:update:own"];
