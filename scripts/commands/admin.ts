import { command } from "../cli";
import { withDatabase } from "../stack/attach";

await command(async () => {
  const [verb, address] = process.argv.slice(2);
  if (verb !== "list" && !(address && (verb === "grant" || verb === "revoke"))) {
    throw new Error("Usage: npm run admin -- grant EMAIL | revoke EMAIL | list");
  }
  await withDatabase(async (sql) => {
    if (verb !== "list") {
      // Their sessions end, so that the next one starts under the admins' idle limit.
      const { rowCount } = await sql.query(
        `with changed as (update public.users set is_admin = $2 where email = lower(btrim($1)) returning id)
         select private.announce_security_change(id, 'admin.' || $3), private.audit_admin($3, id::text) from changed`,
        [address, verb === "grant", verb === "grant" ? "granted" : "revoked"],
      );
      if (!rowCount) throw new Error(`No account has the address ${address}. Sign up with it first.`);
      if (verb === "grant") console.log("Granted. Sign in again, set up a second factor, and open /admin.");
    }
    const { rows } = await sql.query("select email from public.users where is_admin order by email");
    console.log(`Admins: ${rows.map(({ email }) => email).join(", ") || "none"}`);
  });
});
