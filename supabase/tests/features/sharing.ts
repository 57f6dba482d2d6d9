import { randomUUID } from "node:crypto";
import { insert, rpc, sql } from "@/tests/support/data";
import { makeForm, makeLink, sending } from "@/tests/support/sharing";

export const formColumns = { test_cases: ["title", "code", "amount", "photo_ids"] };
export const linkColumns = { test_cases: ["number", "title", "amount", "photo_ids"], test_steps: ["title"] };

/** A form for each table that has one, and a link to the tenant's row of each table that has links. */
export async function outsiders(tenant) {
  const made = [];
  for (const { kind, table } of await sql(
    "select kind, private.shared_name(row_table) as table from private.sharing_rules where private.shared_name(row_table) is not null",
  )) {
    const outsider = await (kind === "form" ? makeForm(tenant, table) : makeLink(tenant, table, tenant.rows[table]));
    const files = kind === "link" ? (await rpc(outsider, "open_link")).body.files.map(({ id }) => id) : [];
    made.push({ ...outsider, files, name: `${kind} for ${table}` });
  }
  return made;
}

const ofCases = ({ workspace }) => ({ p_workspace_id: workspace, p_table: "test_cases" });
const aCase = ({ rows }) => ({ p_table: "test_cases", p_row_id: rows.test_cases.id });

export const calls = [
  ["form_settings", "editor", ofCases],
  [
    "change_form",
    "editor",
    async (team) => {
      await sql("delete from private.public_forms where workspace_id = $1", team.workspace);
      return { ...ofCases(team), p_version: 0, p_change: "turned_on" };
    },
  ],
  ["share_row", "editor", (team) => ({ ...aCase(team), p_hash: randomUUID(), p_max: 99 })],
  [
    "unshare_row",
    "editor",
    async (team) => ({ ...aCase(team), p_id: (await makeLink(team, "test_cases", team.rows.test_cases)).linkId }),
  ],
];

// It answers an empty list to whoever may revoke none. lib/sharing/links.test.ts tries it.
export const open = ["row_links"];

const asForm = (args) => ({
  closed: args,
  open: async (team) => ({ as: await makeForm(team, "test_cases"), ...args(team) }),
});

async function linkWithFile(team) {
  const photo_ids = [team.rows.files.id];
  return makeLink(
    team,
    "test_cases",
    await insert("test_cases", { workspace_id: team.workspace, title: "A case", photo_ids }),
  );
}

export const anonCalls = {
  open_form: asForm(() => ({})),
  keep_form_draft: asForm(() => ({ p_state: {}, p_seconds: 1, p_max: 1 })),
  reserve_form_blob: asForm(() => ({})),
  send_form: {
    ...asForm(() => sending({ title: "From outside" })),
    closed: ({ workspace }) => sending({ title: "x", workspace_id: workspace }),
  },
  open_link: { closed: () => ({}), open: async (team) => ({ as: await linkWithFile(team) }) },
  linked_file: {
    closed: async (team) => (await linkWithFile(team), { p_id: team.rows.files.id }),
    open: async (team) => ({ as: await linkWithFile(team), p_id: team.rows.files.id }),
  },
};

export const pages = { "public-form": () => ({ rows: "test-cases" }) };
