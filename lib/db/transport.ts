import { type IncomingHttpHeaders, STATUS_CODES } from "node:http";
import { Agent, type Dispatcher } from "undici";
import { config } from "../config";
import { requestStore, workspaceIn } from "../request";
import { singleton } from "../singleton";
import { traced } from "../trace";
import { UNANSWERED_WRITE } from "./result";
import { inTurn, type Party } from "./turns";

const { timeoutMs, writeTimeoutMs } = config.dataApi;
const agent = singleton("data-api-agent", () => new Agent({ connectTimeout: timeoutMs, bodyTimeout: timeoutMs }));

// Storage answers an upload only once it has all of it.
const STORAGE = { headersTimeout: config.files.storageTimeoutMs, bodyTimeout: config.files.storageTimeoutMs };

/** Undici's lowest level. Its request() and a real Response would each make a stream, which costs more than the query. */
const exchange = (options: Dispatcher.DispatchOptions, mayWrite: boolean, signal?: AbortSignal | null) =>
  new Promise<{ status: number; headers: IncomingHttpHeaders; body: Buffer<ArrayBuffer> }>((resolve, reject) => {
    const chunks: Buffer[] = [];
    let head: { status: number; headers: IncomingHttpHeaders };
    let isSent = false;
    signal?.throwIfAborted();
    agent.dispatch(options, {
      onRequestStart: (controller) => {
        isSent = true;
        signal?.addEventListener("abort", () => controller.abort(signal.reason));
      },
      onResponseStart: (_controller, status, headers) => void (head = { status, headers }),
      onResponseData: (_controller, chunk) => void chunks.push(chunk),
      onResponseEnd: () => resolve({ ...head, body: Buffer.concat(chunks) }),
      onResponseError: (_controller, cause) =>
        reject(isSent && mayWrite ? new Error(UNANSWERED_WRITE, { cause }) : cause),
    });
  });

async function send(url: string, init: RequestInit, isStorage: boolean, party?: Party) {
  const sent = Object.fromEntries(init.headers instanceof Headers ? init.headers : new Headers(init.headers));
  const served = requestStore.getStore();
  if (served) Object.assign(sent, { "x-request-id": served.id, "x-client-address": served.address });
  if (served?.language) sent["x-language"] = served.language;
  const opened = served?.path && workspaceIn(served.path);
  if (opened) sent["x-opened-workspace"] = opened;

  const { origin, pathname, search } = new URL(url);
  const method = init.method ?? "GET";
  // An RPC is a POST even when it only reads. Before authorization, any RPC is one of the guard's read-only lookups.
  const mayWrite =
    !isStorage && !["GET", "HEAD"].includes(method) && (!pathname.includes("/rpc/") || Boolean(served?.caller));
  const request = {
    origin,
    path: pathname + search,
    method,
    body: init.body as string | Buffer | undefined,
    headers: sent,
    // A query that is known to be slow passes its own timeout signal.
    ...(isStorage ? STORAGE : !init.signal && { headersTimeout: mayWrite ? writeTimeoutMs : timeoutMs }),
  };
  const go = () => exchange(request, mayWrite, init.signal);
  const { status, headers, body } = await (party && !isStorage ? inTurn(party, go) : go());
  if (isStorage) {
    const pairs = Object.entries(headers).map(([name, value]): [string, string] => [name, `${value}`]);
    return new Response(body.length ? body : null, { status, statusText: STATUS_CODES[status], headers: pairs });
  }
  // As much of a Response as the Data API's client reads, which transport.test.ts checks against its source.
  return {
    status,
    statusText: STATUS_CODES[status] ?? "",
    ok: status >= 200 && status < 300,
    headers: { get: (name: string) => headers[name.toLowerCase()]?.toString() ?? null },
    text: async () => body.toString(),
    json: async () => JSON.parse(body.toString()),
  } as Response;
}

/**
 * The `fetch` that supabase-js uses. It keeps connections open, stays clear of Next's caching fetch,
 * and tells the database which request it serves, for the audit log and to remember the last workspace.
 */
export const transport = (url: Parameters<typeof fetch>[0], init: RequestInit = {}, party?: Party) => {
  const path = String(url).split("?", 1)[0]!;
  const isStorage = path.includes("/storage/v1/");
  const name = isStorage ? "Storage" : `Data API ${path.slice(path.lastIndexOf("/") + 1)}`;
  return traced(name, { "http.method": init.method ?? "GET" }, async (note) => {
    const response = await send(String(url), init, isStorage, party);
    note({ "http.status_code": response.status });
    return response;
  });
};
