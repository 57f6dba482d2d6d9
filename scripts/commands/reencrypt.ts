import { config } from "@/lib/config";
import { env } from "@/lib/env";
import { decrypt, encrypt, ENCRYPTED_COLUMNS, type EncryptedColumn } from "@/lib/security/encryption";
import { command } from "../cli";
import { withDatabase } from "../stack/attach";

// Each row is its own transaction and finished rows are skipped, so the command can be stopped and run again.
await command(() =>
  withDatabase(async (sql) => {
    const current = `${config.encryptionFormat}.${env().ENCRYPTION_KEYS[0]!.id}.`;
    for (const [name, key] of Object.entries(ENCRYPTED_COLUMNS) as [EncryptedColumn, string][]) {
      const [, table, column] = /(.*)\.(.*)/.exec(name)!;
      const stale = `select ${key} as id, ${column} as value from ${table} where not starts_with(${column}, $1) limit 500`;
      let count = 0;
      for (let rows; (rows = (await sql.query(stale, [current])).rows).length; count += rows.length) {
        for (const { id, value } of rows) {
          // Matching the old value leaves alone a secret that its owner replaced meanwhile.
          const update = `update ${table} set ${column} = $1 where ${key} = $2 and ${column} = $3`;
          await sql.query(update, [encrypt(decrypt(value, name, id), name, id), id, value]);
        }
      }
      console.log(`${name}: ${count} re-encrypted`);
    }
    console.log("Every value is under the first key. Older keys are now needed only for older backups.");
  }),
);
