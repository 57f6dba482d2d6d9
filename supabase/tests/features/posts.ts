import { insert, makePost } from "@/tests/support/data";

export const samples = {
  posts: {
    keys: { select: "posts:read", insert: "posts:write", update: "posts:write", delete: "posts:write" },
    row: ({ workspace, id }) => ({
      workspace_id: workspace,
      author_id: id,
      title: "Plans",
      body: "Not for others",
      status: "trashed",
    }),
    may: { select: "viewer", insert: "editor", update: "admin", delete: "admin" },
    needs: { update: "posts:manage", delete: "posts:manage" },
    own: {
      by: ["author_id"],
      may: { update: "editor", delete: "editor" },
      needs: { update: "posts:write", delete: "posts:write" },
    },
  },
  post_versions: {
    keys: { select: "posts:read" },
    row: ({ workspace, rows }) => ({
      workspace_id: workspace,
      post_id: rows.posts.id,
      version: 0,
      title: "Old",
      body: "",
      saved_at: "now",
    }),
    may: { select: "viewer" },
  },
  imports: {
    keys: { select: "posts:write", insert: "posts:write" },
    row: ({ workspace, id }) => ({ workspace_id: workspace, author_id: id, report: {} }),
    may: { select: "editor", insert: "editor" },
  },
};

async function ownImport({ workspace }, user) {
  const { id } = await insert("imports", { workspace_id: workspace, author_id: user.id, report: { total: 1 } });
  await insert("private.import_batches", { import_id: id, posts: "[{}]" });
  return { p_id: id };
}

export const calls = [
  [
    "search_post_page",
    "viewer key",
    ({ workspace }) => ({ p_workspace_id: workspace, p_query: "x", p_sort: "updated_at", p_limit: 1 }),
  ],
  ["search_posts", "viewer key", ({ workspace }) => ({ p_workspace_id: workspace, p_query: "x" })],
  ["files_of_posts", "viewer key", ({ workspace }) => ({ p_workspace_id: workspace })],
  [
    "export_parts",
    "viewer key",
    ({ workspace }) => ({ p_workspace_id: workspace, p_bytes: 1, p_text_bytes: 1, p_posts: 1, p_files: 1 }),
  ],
  ["stage_import", "editor key", async (team, user) => ({ ...(await ownImport(team, user)), p_posts: [] })],
  ["start_import", "editor key", ownImport],
  ["discard_import", "editor key", ownImport],
  ["import_progress", "editor key", ownImport],
];

export const anonCalls = {
  published_post: {
    closed: async (team) => ({ p_id: (await makePost(team)).id }),
    open: async (team) => ({ p_id: (await makePost(team, { status: "published" })).id }),
  },
};

const body = "## Heading\n\nA [link](https://example.test) and `code`.";
const report = {
  total: 1,
  published: 0,
  sample: [{ title: "A post", body, status: "draft" }],
  problemCount: 0,
  problems: [],
  notes: [],
};

export const pages = {
  posts: (owner) => makePost(owner, { title: "Not for others", body }),
  p: (owner) => makePost(owner, { status: "published", body }),
  transfer: ({ workspace, id }) => insert("imports", { workspace_id: workspace, author_id: id, report }),
};
