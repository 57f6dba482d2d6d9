import { Agent, type Dispatcher, request } from "undici";
import { config } from "../config";
import { requestStore } from "../request";
import { singleton } from "../singleton";

const { timeoutMs } = config.dataApi;
const agent = singleton("data-api-agent", () => new Agent({ connectTimeout: timeoutMs, bodyTimeout: timeoutMs }));

/**
 * The `fetch` that supabase-js uses. It keeps connections open, stays clear of Next's caching fetch,
 * and tells the database which request it serves, for the audit log.
 */
export const transport: typeof fetch = async (url, init = {}) => {
  const headers = Object.fromEntries(new Headers(init.headers));
  const served = requestStore.getStore();
  if (served) Object.assign(headers, { "x-request-id": served.id, "x-client-address": served.address });

  const response = await request(String(url), {
    method: init.method as Dispatcher.HttpMethod,
    body: init.body as string | Buffer | undefined,
    headers,
    // A query that is known to be slow brings its own deadline.
    ...(init.signal ? { signal: init.signal } : { headersTimeout: timeoutMs }),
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
};
