import { Agent, type Dispatcher, request } from "undici";
import { config } from "../config";
import { requestStore } from "../request";
import { singleton } from "../singleton";
import { traced } from "../trace";

const { timeoutMs } = config.dataApi;
const agent = singleton("data-api-agent", () => new Agent({ connectTimeout: timeoutMs, bodyTimeout: timeoutMs }));

// Storage answers an upload only once it has all of it.
const STORAGE = { headersTimeout: config.files.storageTimeoutMs, bodyTimeout: config.files.storageTimeoutMs };

async function send(url: string, init: RequestInit, isStorage: boolean) {
  const headers = Object.fromEntries(new Headers(init.headers));
  const served = requestStore.getStore();
  if (served) Object.assign(headers, { "x-request-id": served.id, "x-client-address": served.address });

  const response = await request(url, {
    method: init.method as Dispatcher.HttpMethod,
    body: init.body as string | Buffer | undefined,
    headers,
    // A query that is known to be slow brings its own deadline.
    ...(isStorage ? STORAGE : init.signal ? { signal: init.signal } : { headersTimeout: timeoutMs }),
    dispatcher: agent,
  });
  const body = Buffer.from(await response.body.arrayBuffer());
  // A Response with a real body makes a web stream, which costs more than the query. supabase-js only calls these three.
  return Object.assign(
    new Response(null, { status: response.statusCode, headers: response.headers as Record<string, string> }),
    {
      text: async () => body.toString(),
      json: async () => JSON.parse(body.toString()),
      blob: async () => new Blob([body]),
    },
  );
}

/**
 * The `fetch` that supabase-js uses. It keeps connections open, stays clear of Next's caching fetch,
 * and tells the database which request it serves, for the audit log.
 */
export const transport: typeof fetch = (url, init = {}) => {
  const path = String(url).split("?", 1)[0]!;
  const isStorage = path.includes("/storage/v1/");
  const name = isStorage ? "Storage" : `Data API ${path.slice(path.lastIndexOf("/") + 1)}`;
  return traced(name, { "http.method": init.method ?? "GET" }, async (note) => {
    const response = await send(String(url), init, isStorage);
    note({ "http.status_code": response.status });
    return response;
  });
};
