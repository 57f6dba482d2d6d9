// Palisade has no resource of its own, so the pages that outsiders see are tried in a generated project.
import { anon, makeMember, makeTeam, rpc } from "@/tests/support/data";
import { outsiderWith } from "@/tests/support/sharing";
import { alertIn, click, expect, open, see, test } from "../support/fixtures";
import { http } from "../support/http";

test("a member turns a public form on, replaces its address and turns it off, and a stale tab does none of it", async ({
  page,
  user,
  openBrowser,
}) => {
  const workspace = await makeTeam(user);
  const [path, stale] = [`/w/${workspace}/public-form/test-cases`, await openBrowser(user)];
  const address = page.getByLabel("The form's address");
  const opens = async (url) => (await rpc(await outsiderWith(new URL(url).searchParams.get("token")), "open_form")).ok;
  await open(page, path);
  await see(page, "asks for title, code, amount, and photos");
  await click(page, "Turn on");
  const first = await address.inputValue();
  await open(stale, path);

  await click(page, "Replace address");
  await click(page, "Replace the address");
  await expect(address).not.toHaveValue(first);
  const second = await address.inputValue();
  await click(stale, "Turn off");
  await click(stale, "Turn the form off");
  await expect(alertIn(stale)).toContainText("was changed after you opened");
  expect([await opens(first), await opens(second), (await rpc(anon, "open_form")).ok]).toEqual([false, true, false]);

  await click(page, "Turn off");
  await click(page, "Turn the form off");
  await see(page, "The form is off");
  expect(await opens(second)).toBe(false);

  const viewer = await openBrowser(await makeMember(workspace, "viewer"));
  await open(viewer, path);
  await expect(viewer).toHaveURL(/denied\?needs=test_cases:create/);
});

test("an address with an outsider's token is kept from search engines and from referrers", async () => {
  for (const path of ["/form/any", "/shared/any", "/api/shared/any"]) {
    const { headers } = await http(`${path}?token=x`);
    expect([headers.get("x-robots-tag"), headers.get("referrer-policy")], path).toEqual([
      "noindex, nofollow",
      "strict-origin",
    ]);
  }
});
