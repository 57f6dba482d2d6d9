import { once } from "node:events";
import { createServer } from "node:http";
import { connect, createServer as createTcpServer } from "node:net";
import { buffer } from "node:stream/consumers";

/** A loopback server around a function from a Request to a Response, or around a Node listener set later. */
export async function serve(handle?) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  if (handle) {
    server.on("request", async (incoming, outgoing) => {
      const { method, headers } = incoming;
      const body = ["GET", "HEAD"].includes(method) ? undefined : await buffer(incoming);
      const response = await handle(
        new Request(url + incoming.url, { method, headers, body }),
        new URL(url + incoming.url),
      );
      outgoing
        .writeHead(response.status, Object.fromEntries(response.headers))
        .end(Buffer.from(await response.arrayBuffer()));
    });
  }
  return { url, server, stop: async () => void server.close().closeAllConnections() };
}

/** An address that refuses connections. One is kept open, or the system could give the port to the next server. */
export async function refusing() {
  const server = createTcpServer((socket) => socket.unref());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  connect(port, "127.0.0.1").unref();
  await once(server, "connection");
  server.close();
  return { url: `http://127.0.0.1:${port}` };
}

export const html = (markup) =>
  new Response(`<!doctype html><link rel="icon" href="data:,">${markup}`, { headers: { "content-type": "text/html" } });
