import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { serve } from "../stand-ins/server";
import { run } from "./commands";

export const REVISIONS = ["2026-07-28", "2025-11-25"];

export const newClient = (revision = REVISIONS[0]) =>
  new Client({ name: "Test", version: "1" }, revision === REVISIONS[0] ? { versionNegotiation: { mode: "auto" } } : {});

export const transportWith = (options) =>
  new StreamableHTTPClientTransport(new URL("/api/mcp", process.env.APP_URL), options);

/** The official client, connected with a key or an access token. `call` gives a tool's data, or its refusal as `error`. */
export async function connectWith({ secret }, { revision, fetch } = {}) {
  const client = newClient(revision);
  await client.connect(transportWith({ fetch, requestInit: { headers: { authorization: `Bearer ${secret}` } } }));
  // Having listed them, the client checks each result against its tool's schema.
  const { tools } = await client.listTools();
  async function call(name, args = {}) {
    const { isError, content, structuredContent } = await client.callTool({ name, arguments: args });
    return isError ? { error: content[0].text } : (structuredContent ?? content[0].text);
  }
  return { client, call, tools: Object.fromEntries(tools.map((tool) => [tool.name, tool])) };
}

/** Runs a scenario of the official conformance suite. That cannot sign in, so a proxy adds the key. */
export async function conformance(scenario, { secret }, send = fetch) {
  const proxy = await serve(async (request) => {
    const headers = new Headers(request.headers);
    headers.set("authorization", `Bearer ${secret}`);
    headers.set("accept-encoding", "identity");
    if (headers.get("origin") === proxy.url) headers.set("origin", process.env.APP_URL);
    const body = request.method === "POST" ? await request.text() : undefined;
    return send(`${process.env.APP_URL}/api/mcp`, { method: request.method, headers, body });
  });
  const cli = "node_modules/@modelcontextprotocol/conformance/dist/index.js";
  return run(process.execPath, [cli, "server", "--url", proxy.url, "--scenario", scenario]).finally(proxy.stop);
}
