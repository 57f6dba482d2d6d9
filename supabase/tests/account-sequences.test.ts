// An owner and an intruder take turns at one account. docs/security.md says what each stolen thing gives.
import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { makeUser, newEmail, rpc, sql } from "@/tests/support/data";
import { Party } from "@/tests/support/party";

const LOOT = ["password", "mailbox", "former mailbox", "cookie", "password and factor"];

/** The owner has moved from an old address, so that there is a former mailbox to steal. */
async function setUp(factor, loot) {
  const { id, email: old } = await makeUser();
  await sql("delete from sessions where user_id = $1", id);
  const [owner, intruder] = [new Party(id, newEmail()), new Party(id, newEmail())];
  const past = new Party(id, old);
  await past.signInByLink();
  if (factor) await past.addFactor(factor);
  if (loot === "former mailbox") {
    await past.moveTo(owner.mailboxes[0]);
    intruder.mailboxes.push(old);
  } else {
    await sql("update users set email = $2 where id = $1", id, owner.mailboxes[0]);
  }
  owner.factors = [...past.factors];
  await owner.resetPassword();
  await owner.signInByPassword();

  if (loot.startsWith("password")) intruder.password = owner.password;
  if (loot.endsWith("factor")) intruder.factors = [...owner.factors];
  if (loot === "mailbox") intruder.mailboxes.push(owner.mailboxes[0]);
  if (loot === "cookie") {
    await sql("update sessions set factor_shown_at = now() - interval '1 hour' where user_id = $1", id);
    intruder.session = owner.session;
  }
  return { id, owner, intruder };
}

/** The owner signs up again with their address, and then deletes that account to free it. */
async function signUpAndDelete(owner) {
  if (await owner.hasAddress()) return;
  expect((await rpc(await makeUser({ email: owner.mailboxes[0] }), "delete_account")).ok).toBe(true);
}

const enter = async (party) =>
  (await party.signInByPassword()) || (await party.signInByPasskey()) || (await party.signInByLink());

const STEPS = {
  enter: ({ intruder }) => enter(intruder),
  resetPassword: ({ intruder }) => intruder.resetPassword(),
  addPasskey: ({ intruder }) => intruder.addFactor("passkey"),
  addAuthenticator: ({ intruder }) => intruder.addFactor("authenticator"),
  move: ({ intruder }) => intruder.moveTo(intruder.newMailbox()),
  undo: ({ intruder }) => intruder.undo(),
  takeBack: ({ intruder }) => intruder.takeBack(),
  startRecovery: ({ intruder }) => intruder.startRecovery(),
  cancel: ({ intruder }) => intruder.cancelRecovery(),
  ownerUndoes: ({ owner }) => owner.undo(),
  ownerEnters: ({ owner }) => enter(owner),
  ownerCancels: ({ owner }) => owner.cancelRecovery(),
  ownerSignsUpAgain: ({ owner }) => signUpAndDelete(owner),
};

/** Everything that the owner can do alone, with the intruder resisting after each step. */
async function findWayBack({ owner, intruder }) {
  const resist = async () => void (await intruder.takeBack(), await intruder.cancelRecovery());
  await owner.undo();
  await owner.takeBack();
  await resist();
  if (await enter(owner)) return true;
  // Asking a second time is what calls the admins.
  for (let tries = 0; tries < 2; tries++) {
    await owner.startRecovery();
    await resist();
  }
  return (await owner.finishRecovery()) && enter(owner);
}

const step = fc.constantFrom(...Object.keys(STEPS), "enter", "move", "addPasskey");

test("no stolen thing gives more than it should, and the owner has a way back", { timeout: 3_600_000 }, () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(null, null, "passkey", "authenticator"),
      fc.constantFrom(...LOOT),
      fc.array(step, { minLength: 1, maxLength: 10, size: "max" }),
      async (factor, loot, steps) => {
        const world = await setUp(factor, loot);
        const { id, owner, intruder } = world;
        const lacksFactor = factor && !loot.endsWith("factor");
        // The one case that only an admin can settle: the intruder has a factor that the owner's undo does not dispute.
        let outranks = Boolean(factor && !lacksFactor);

        for (const name of ["enter", ...steps]) {
          const [wasTheOwners, factors] = [await owner.hasAddress(), intruder.factors.length];
          const worked = await STEPS[name](world);
          if (wasTheOwners && intruder.factors.length > factors) outranks = true;
          if (lacksFactor && /^(add|move|takeBack|cancel)/.test(name)) expect(worked, name).toBe(false);
          const isShutOut = factor === "authenticator" || loot === "former mailbox";
          if (lacksFactor && isShutOut && loot !== "cookie") expect(await intruder.isIn(), name).toBe(false);
        }

        // Without a factor, an earlier mailbox or the same one is the owner's equal. Admins can search for such an account.
        const isEqual = !lacksFactor && loot.includes("mailbox");
        if (await findWayBack(world)) return;
        expect(outranks || isEqual, "the owner is shut out").toBe(true);
        const known =
          "select from private.recoveries where user_id = $1 and is_contested union all select from private.former_addresses where user_id = $1 and email = $2";
        expect(await sql(known, id, owner.mailboxes[0]), "an admin can settle it").not.toEqual([]);
      },
    ),
    {
      seed: 1,
      numRuns: Number(process.env.SEQUENCES ?? 60),
      examples: [
        [null, "password", ["move", "ownerSignsUpAgain"]],
        [null, "password", ["move", "addPasskey"]],
        [null, "cookie", ["move", "addAuthenticator", "move", "undo", "takeBack"]],
        ["passkey", "former mailbox", ["undo", "enter"]],
      ],
    },
  ),
);

test("an address that is taken blocks the undo without spending it, and says what to do", async () => {
  const { owner, intruder } = await setUp(null, "cookie");
  await intruder.moveTo(intruder.newMailbox());
  const second = await makeUser({ email: owner.mailboxes[0] });
  expect(await owner.undo()).toBe(false);
  expect(owner.refusal).toContain("If it is yours, delete it");
  await rpc(second, "delete_account");
  expect(await owner.undo()).toBe(true);
});

test("a passkey from before the change is asked for once after an undo, and a later one is disputed", async () => {
  const { id, owner, intruder } = await setUp("passkey", "password and factor");
  await enter(intruder);
  await intruder.moveTo(intruder.newMailbox());
  await intruder.addFactor("passkey");
  await owner.undo();
  expect(await sql("select is_disputed from private.passkeys where user_id = $1 order by created_at", id)).toEqual([
    { is_disputed: false },
    { is_disputed: true },
  ]);
  const mailbox = new Party(id, owner.mailboxes[0]);
  expect([await mailbox.signInByLink(), await owner.signInByLink(), await mailbox.signInByLink()]).toEqual([
    false,
    true,
    true,
  ]);
});

test("a request for a new address is shown whether or not the address is free, and can be cancelled", async () => {
  const [user, other] = [await makeUser(), await makeUser()];
  for (const p_email of [other.email, `${randomUUID()}@example.test`]) {
    await rpc(user, "request_email_change", { p_email });
    expect((await rpc(user, "sign_in_methods")).body.askedEmail).toBe(p_email);
    await rpc(user, "cancel_email_change");
    expect((await rpc(user, "sign_in_methods")).body.askedEmail).toBeNull();
    expect(await sql("select from graphile_worker.jobs where key = $1", `change_email:${user.id}`)).toEqual([]);
  }
});
