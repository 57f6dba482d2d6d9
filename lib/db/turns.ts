// All tenants share the Data API's few connections, so requests queue for them: first per user, so that nobody can use up
// a workspace's share just by naming it, and then per workspace. Queries that one request sends in parallel count as one.
import { config } from "../config";
import { requestStore } from "../request";
import { holdPlace, type Share, sharedOut, tooBusy } from "../security/shares";
import { singleton } from "../singleton";

/** The user and the workspace whose shares a client's queries count against. Both are evaluated at every query. */
export type Party = () => { person?: string; workspace?: string };

function turnsOf(name: string, share: Share) {
  const inTurn = sharedOut(name, share);
  const held = singleton(
    `turns of ${name}`,
    () => new Map<string, { queries: number; taken: Promise<void>; release(): void }>(),
  );

  function take(tenant: string) {
    let release = () => {};
    const done = new Promise<void>((resolve) => (release = resolve));
    return { queries: 0, release, taken: holdPlace((task) => inTurn(tenant, task), done) };
  }

  return async <Result>(tenant: string | undefined, query: () => Promise<Result>) => {
    if (!tenant) return query();
    const key = `${tenant} ${requestStore.getStore()?.id ?? crypto.randomUUID()}`;
    const turn = held.get(key) ?? take(tenant);
    held.set(key, turn);
    turn.queries++;
    try {
      await turn.taken;
      return await query();
    } finally {
      if (!--turn.queries) {
        held.delete(key);
        turn.release();
      }
    }
  };
}

const asPerson = turnsOf("people's queries", config.shares.personQueries);
const asWorkspace = turnsOf("workspaces' queries", config.shares.workspaceQueries);

/** Sends a query when a slot is free. Gives up if it has queued for so long that the caller has probably left. */
export function inTurn<Result>(party: Party, query: () => Promise<Result>) {
  const [{ person, workspace }, deadline] = [party(), Date.now() + config.dataApi.turnTimeoutMs];
  return asPerson(person, () =>
    asWorkspace(workspace, () => (Date.now() > deadline ? Promise.reject(tooBusy()) : query())),
  );
}
