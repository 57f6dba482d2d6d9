import { Client } from "pg";
import { connectionTo } from "@/lib/db/postgres";
import { CORE, joinDeclared } from "@/lib/declared";
import { env } from "@/lib/env";
import { featureWork } from "@/lib/server/work";
import { command } from "../cli";
import { withSettings } from "../stack/attach";
import { Skipped } from "./check";
import { CHECKS, findings } from "./checks";

await command(() =>
  withSettings(
    async (connectionString) => {
      // Weak, missing and malformed settings stop here, as they would stop the server.
      const settings = env();
      console.log("ok    settings");
      const client = new Client(connectionTo(connectionString)).on("error", () => {});
      const sql = client
        .connect()
        .then(async () => (await client.query("set default_transaction_read_only = on"), client));
      sql.catch(() => {});

      const checks = joinDeclared("check", [
        [CORE, CHECKS],
        ...(await featureWork()).map(({ owner, checks }) => [owner, checks] as const),
      ]);
      for (const [name, { remedy, onlyWarns }] of Object.entries(checks)) {
        const found = await findings(name, settings, () => sql, checks).catch((why: Skipped) => why);
        if (found instanceof Skipped) {
          console.log(`skip  ${name}: ${found.message}`);
          continue;
        }
        console.log(
          found.length
            ? [
                `${onlyWarns ? "warn" : "FAIL"}  ${name}`,
                ...found.map((line) => `      - ${line}`),
                `      ${remedy}`,
              ].join("\n")
            : `ok    ${name}`,
        );
        if (found.length && !onlyWarns) process.exitCode = 1;
      }
      await client.end();
    },
    { mayStart: false },
  ),
);
