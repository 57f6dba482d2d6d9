import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TLSSocket } from "node:tls";

const SSL_REQUEST = 80877103;

export function selfSigned() {
  const dir = mkdtempSync(join(tmpdir(), "certificate-"));
  const line =
    "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -days 1 -subj /CN=localhost -addext subjectAltName=DNS:localhost";
  execFileSync("openssl", line.split(" "), { cwd: dir, stdio: "ignore" });
  return { key: readFileSync(join(dir, "key"), "utf8"), cert: readFileSync(join(dir, "cert"), "utf8") };
}

/** Stands before a database as Supabase's pooler does: it insists on TLS, under a certificate that no system trusts. */
export async function startPooler(databaseUrl) {
  const [url, pair] = [new URL(databaseUrl), selfSigned()];
  const port = Number(url.port);
  const server = createServer((plain) =>
    plain
      .on("error", () => {})
      .once("data", (first) => {
        if (first.readInt32BE(4) !== SSL_REQUEST) return plain.destroy();
        plain.write("S");
        const [client, database] = [new TLSSocket(plain, { isServer: true, ...pair }), connect(port, "127.0.0.1")];
        client
          .on("error", () => database.destroy())
          .pipe(database.on("error", () => client.destroy()))
          .pipe(client);
      }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.host = `localhost:${server.address().port}`;
  return { url: url.href, certificate: pair.cert, stop: async () => void server.close() };
}
