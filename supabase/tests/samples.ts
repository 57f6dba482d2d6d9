// One entry for each table and view of `public`. The isolation suite fails on one that is missing.
//   row:  a row that belongs to the tenant. Leave it out if making a tenant makes one.
//   may:  the least role that may do each thing to such a row, or "self" for its own user alone. Unlisted means nobody.
//   keys: the scope with which the owner's API key may do each thing. Unlisted means no key.
// A feature keeps its entries in ./features. docs/access.md has the entries for defined roles, own rows and children.
import { fromFeatures } from "./features";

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
  files: {
    keys: { select: "test_notes:read" },
    row: ({ workspace, id }) => ({
      id: crypto.randomUUID(),
      workspace_id: workspace,
      author_id: id,
      // It has no bytes, so a page must not ask for its thumbnail.
      name: "a.pdf",
      type: "application/pdf",
      size: 1,
    }),
    may: { select: "viewer" },
  },
  test_notes: {
    keys: {
      select: "test_notes:read",
      insert: "test_notes:write",
      update: "test_notes:write",
      delete: "test_notes:write",
    },
    row: ({ workspace, id, rows }) => ({
      workspace_id: workspace,
      author_id: id,
      title: "Not for others",
      // Only the first, since the file goes when that one does.
      ...(!rows.test_notes && { file_id: rows.files.id }),
    }),
    may: { select: "viewer", insert: "editor", update: "editor", delete: "editor" },
  },
  test_cases: {
    row: ({ workspace, id }) => ({ workspace_id: workspace, author_id: id, assignee_id: id, title: "Not for others" }),
    may: { select: "viewer", insert: "editor", update: "editor", delete: "editor" },
    keys: {
      select: "test_cases:read",
      insert: "test_cases:write",
      update: "test_cases:write",
      delete: "test_cases:write",
    },
    needs: {
      select: "test_cases:read",
      insert: "test_cases:create",
      update: "test_cases:update",
      delete: "test_cases:delete",
    },
    own: {
      by: ["author_id", "assignee_id"],
      needs: { select: "test_cases:read:own", update: "test_cases:update:own", delete: "test_cases:delete:own" },
    },
  },
  test_cases__related_ids: {
    row: ({ workspace, rows }) => ({
      workspace_id: workspace,
      row_id: rows.test_cases.id,
      target_id: rows.test_cases.id,
    }),
    follows: "test_cases",
    readOnly: true,
  },
  test_cases__photo_ids: {
    row: ({ workspace, rows }) => ({ workspace_id: workspace, row_id: rows.test_cases.id, target_id: rows.files.id }),
    follows: "test_cases",
    readOnly: true,
  },
  test_steps: {
    row: ({ workspace, rows }) => ({
      workspace_id: workspace,
      test_case_id: rows.test_cases.id,
      title: "Not for others",
    }),
    follows: "test_cases",
  },
  file_holds: {
    keys: { select: "test_notes:read", insert: "test_notes:write", delete: "test_notes:write" },
    row: ({ workspace, rows }) => ({ workspace_id: workspace, row_id: rows.test_notes.id, file_id: rows.files.id }),
    may: { select: "viewer", insert: "editor", delete: "editor" },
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
  usage: { may: { select: "viewer" } },
  ...Object.assign({}, ...fromFeatures("samples")),
};
