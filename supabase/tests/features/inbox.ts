export const calls = [
  ["inbox_muted", "inTeam"],
  ["inbox_mark_read", "viewer", ({ workspace }) => ({ p_workspace_id: workspace, p_id: 1, p_and_older: true })],
];

// These find nothing, or do nothing, for a caller who cannot read the row. lib/inbox/inbox.test.ts tries them.
export const open = ["inbox_notify", "inbox_count", "inbox_page"];

export const forAnyone = ["stopInboxMail"];
