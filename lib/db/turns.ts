// The Data API has few connections, which all tenants share. So requests take turns: a person's first, so that they cannot
// use up a workspace's by naming it, and then the workspace's. The queries that one request sends together take one turn.
import { config } from "../config";
import { requestStore } from "../request";
import { holdPlace, type Share, sharedOut, tooBusy } from "../security/shares";
import { singleton } from "../singleton";

/** Whose turns a client's queries take. Each is asked for at every query. */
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
      if (!--turn.queries) (held.delete(key), turn.release());
    }
  };
}

const asPerson = turnsOf("people's queries", config.shares.personQueries);
const asWorkspace = turnsOf("workspaces' queries", config.shares.workspaceQueries);

/** Sends a query when its turn comes, unless that took so long that nobody is likely to be waiting for it. */
export function inTurn<Result>(party: Party, query: () => Promise<Result>) {
  const [{ person, workspace }, deadline] = [party(), Date.now() + config.dataApi.turnTimeoutMs];
  return asPerson(person, () =>
    asWorkspace(workspace, () => (Date.now() > deadline ? Promise.reject(tooBusy()) : query())),
  );
}
