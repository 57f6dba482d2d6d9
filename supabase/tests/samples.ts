// One entry for each table and view of `public`. The isolation suite fails on one that is missing.
//   row:  a row that belongs to the tenant. Leave it out if making a tenant makes one.
//   may:  the least role that may do each thing to such a row, or "self" for its own user alone. Unlisted means nobody.
//   keys: the scope with which the owner's API key may do each thing. Unlisted means no key.

export const SAMPLES = {
  users: { may: { select: "viewer", update: "self" } },
  sessions: { may: { select: "self" } },
  workspaces: { may: { select: "viewer", update: "admin" } },
  invitations: {
    row: ({ workspace, id }) => ({
      workspace_id: workspace,
      invited_by: id,
      email: "invited@example.test",
      role: "viewer",
      expires_at: "infinity",
    }),
    may: { select: "admin" },
  },
  memberships: { may: { select: "viewer" } },
  former_members: {
    row: ({ workspace, id }) => ({ workspace_id: workspace, user_id: id, email: "left@example.test" }),
    may: { select: "admin" },
  },
  audit_events: { may: { select: "admin" } },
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
  files: {
    keys: { select: "posts:read", delete: "posts:write" },
    row: ({ workspace, id }) => ({
      id: crypto.randomUUID(),
      workspace_id: workspace,
      author_id: id,
      name: "a.png",
      type: "image/png",
      size: 1,
    }),
    may: { select: "viewer", delete: "admin" },
  },
  api_keys: {
    row: ({ workspace, id }) => ({
      workspace_id: workspace,
      user_id: id,
      kind: "key",
      name: "Key",
      scopes: [],
      assurance: 1,
      expires_at: "2200-01-01",
    }),
    may: { select: "admin", delete: "admin" },
  },
  webhooks: {
    row: ({ workspace }) => ({
      id: crypto.randomUUID(),
      workspace_id: workspace,
      url: "https://receiver.invalid",
      events: [],
    }),
    may: { select: "admin", update: "admin", delete: "admin" },
  },
  webhook_deliveries: {
    row: ({ workspace, rows }) => ({ workspace_id: workspace, webhook_id: rows.webhooks.id, event: "x", data: {} }),
    may: { select: "admin" },
  },
  subscriptions: {
    row: ({ workspace }) => ({ workspace_id: workspace, customer_id: crypto.randomUUID() }),
    may: { select: "owner" },
  },
  usage: { may: { select: "viewer" } },
  imports: {
    keys: { select: "posts:write", insert: "posts:write" },
    row: ({ workspace, id }) => ({ workspace_id: workspace, author_id: id, report: {} }),
    may: { select: "editor", insert: "editor" },
  },
};
