import { generateSecrets } from "@/scripts/stack/secrets";
import { sql } from "@/tests/support/data";
import { npmRun } from "@/tests/support/commands";
import { expect, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { giveAuthenticator, makePerson } from "../support/people";
import { startInstance, startTestStack, switchTo } from "../support/stack";

test("the cookie secret, the encryption keys and the signing key all rotate with nobody signed out", async () => {
  test.slow();
  const fresh = generateSecrets();
  // As at Supabase after an import, this stack's Data API knows both the given key and its own.
  const stack = await startTestStack({ SUPABASE_SIGNING_KEY: fresh.SUPABASE_SIGNING_KEY });
  const stop = switchTo(stack);
  try {
    const start = async (env) => stack.own(await startInstance(env)).base;
    const both = {
      ...fresh,
      AUTH_SECRET_PREVIOUS: stack.env.AUTH_SECRET,
      ENCRYPTION_KEYS: `${fresh.ENCRYPTION_KEYS},${stack.env.ENCRYPTION_KEYS}`,
    };
    const [before, during, after] = [
      await start({ SUPABASE_SIGNING_KEY: JSON.stringify(stack.keys[0]) }),
      await start(both),
      await start(fresh),
    ];
    const user = await makePerson();
    const app = await giveAuthenticator(user);
    const statuses = (as) =>
      Promise.all([before, during, after].map(async (base) => (await http("/account", { as, base })).status));
    expect(await statuses(user)).toEqual([200, 200, 307]);

    const renewed = await act("confirmCode", { code: app() }, { as: user, base: during });
    expect(await statuses(renewed)).toEqual([307, 200, 200]);
    const confirmAfter = async () => (await act("confirmCode", { code: app(1) }, { as: renewed, base: after })).status;
    expect(await confirmAfter()).toBe(500);

    const reencrypt = async () => (await npmRun("reencrypt", [], both)).output;
    expect(await reencrypt()).toContain("authenticators.secret: 1 re-encrypted");
    expect(await reencrypt()).toContain("authenticators.secret: 0 re-encrypted");
    expect(await confirmAfter()).toBe(303);
    expect(await sql("select from sessions")).toHaveLength(1);
  } finally {
    await stop();
  }
});
