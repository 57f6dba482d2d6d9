export const samples = {
  subscriptions: {
    row: ({ workspace }) => ({ workspace_id: workspace, customer_id: crypto.randomUUID() }),
    may: { select: "owner" },
    needs: { select: "billing:manage" },
  },
};

const inTeam = ({ workspace }) => ({ p_workspace_id: workspace });

export const calls = [
  ["current_plan", "owner", inTeam],
  ["owned_subscription", "owner", inTeam],
  ["seat_price", "admin", inTeam],
];
