import { newDomain } from "@/supabase/tests/features/sso";
import { startDns } from "@/tests/stand-ins/dns";
import { makeKey, startSaml } from "@/tests/stand-ins/saml";
import { insert, makeTeam, sql } from "@/tests/support/data";
import { click, open, see, test } from "../../support/fixtures";
import { act } from "../../support/http";
import { makePerson, submit } from "../../support/people";
import { startTestStack, switchTo } from "../../support/stack";

export let dns, saml;

/** Gives a file's tests a stack that asks a resolver on loopback, and a SAML provider. */
export function withProviders() {
  test.describe.configure({ mode: "default" });
  let stop;
  test.beforeAll(async () => {
    [dns, saml] = [await startDns(), await startSaml(await makeKey())];
    stop = switchTo(await startTestStack({ ...dns.env, WEBHOOK_ALLOWED_HOSTS: "127.0.0.1" }));
  });
  test.afterAll(() => Promise.all([stop(), dns.stop(), saml.stop()]));
}

export async function newTeam() {
  const domain = newDomain();
  const owner = await makePerson({ email: `owner@${domain}` });
  const workspace = await makeTeam(owner);
  return { domain, owner, workspace, settings: `/w/${workspace}/settings/sso` };
}

/** A team whose SAML connection is ready. */
export async function samlTeam() {
  const team = await newTeam();
  await insert("private.sso_domains", { workspace_id: team.workspace, name: team.domain, verified_at: "now" });
  await act(
    "connectProvider",
    { workspace: team.workspace, version: "0", metadata: saml.metadata },
    { as: team.owner },
  );
  await sql("update private.sso_connections set tested_at = now() where workspace_id = $1", team.workspace);
  return team;
}

export async function leaveFor(page, email) {
  await open(page, "/sign-in");
  await click(page, "Sign in with SSO");
  await see(page, "identity provider will ask");
  await submit(page, { email });
  await page.locator("[name=login]").waitFor();
}

export async function signInWithSso(page, email, login = email) {
  await leaveFor(page, email);
  await submit(page, { login });
}
