export const samples = {
  subscriptions: {
    row: ({ workspace }) => ({ workspace_id: workspace, customer_id: crypto.randomUUID() }),
    may: { select: "owner" },
  },
};

export const calls = [["current_plan", "owner", ({ workspace }) => ({ p_workspace_id: workspace })]];
