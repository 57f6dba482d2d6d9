import { once } from "node:events";
import { createServer } from "node:https";
import pg from "pg";
import { expect, test } from "vitest";
import { selfSigned, startPooler } from "@/tests/stand-ins/pooler";
import { Db } from "../db/client";
import { connectionTo } from "../db/postgres";
import { smtpTransport } from "../mail/smtp";
import { fetchOutside, postOutside } from "./outbound";

test("the clients for webhooks, providers, the Data API, mail and Postgres refuse a certificate that nobody vouches for", async ({
  onTestFinished,
}) => {
  const server = createServer(selfSigned(), (_request, response) => response.end());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const pooler = await startPooler(process.env.DATABASE_URL);
  onTestFinished(() => (server.close(), pooler.stop()));
  const host = `localhost:${server.address().port}`;
  Object.assign(process.env, {
    WEBHOOK_ALLOWED_HOSTS: host,
    SUPABASE_URL: `https://${host}`,
    DATABASE_URL: pooler.url,
    DATABASE_CA_CERT: selfSigned().cert,
  });

  const clients = {
    webhooks: () => postOutside(`https://${host}`, { headers: {}, body: "{}", timeoutMs: 5000 }),
    providers: () => fetchOutside(`https://${host}`),
    "Data API": async () => Promise.reject((await new Db("key", async () => "token").rpc("health")).error),
    mail: () => smtpTransport(`smtps://${host}`).verify(),
    Postgres: () => new pg.Client(connectionTo(pooler.url)).connect(),
  };
  for (const [name, connect] of Object.entries(clients))
    expect(await connect().catch(({ message, details }) => `${message} ${details}`), name).toMatch(/self.signed/);
});
