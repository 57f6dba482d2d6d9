// The maintenance desk's public form and links, in signed-out browsers.
import { expect } from "@playwright/test";
import sharp from "sharp";
import { revokeLink, shareRow } from "@/e2e/sharing/support";
import { alertIn, click, expectAccessible, open, see } from "@/e2e/support/fixtures";
import { fillIn } from "@/e2e/support/forms";
import { api, http } from "@/e2e/support/http";
import { mailTo } from "@/e2e/support/mail";
import { beSignedIn } from "@/e2e/support/people";
import { config } from "@/lib/config";
import { addKey, makeMember, makeTeam, makeUser, sql, value } from "@/tests/support/data";

const PHONE = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };
const NOT_AN_IMAGE = { name: "notes.png", mimeType: "image/png", buffer: Buffer.from("Plain text") };

const photo = async () => ({
  name: "leak.png",
  mimeType: "image/png",
  buffer: await sharp({ create: { width: 40, height: 30, channels: 3, background: "teal" } })
    .png()
    .toBuffer(),
});

const titlesIn = async (workspace) =>
  (await sql("select title from tickets where workspace_id = $1 order by number", workspace)).map(({ title }) => title);

/** An error keeps the text and the files, a lost answer makes one row, and the sender lands on their link. */
async function sendOnPhone(page, address, workspace) {
  const referrers = [];
  page.on("request", (request) => referrers.push(request.headers().referer));
  await open(page, address);
  await see(page, "Harbour Flats");
  await fillIn(page, { title: "Leak in the hall", details: "Secret details", contact: "tenant@example.test" });
  await page.getByLabel("Photos").setInputFiles([await photo(), NOT_AN_IMAGE]);
  await click(page, "Send");
  await expect(page.getByLabel("Photos")).toHaveAccessibleDescription(/“notes.png”: This kind of file/);
  await expect(page.getByLabel("Photos")).toBeFocused();
  await expectAccessible(page);

  await page.getByLabel("Photos").setInputFiles(await photo());
  await page.route("**/api/form/**", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await click(page, "Send");
  await expect(alertIn(page)).toContainText("safe to send it again");
  await click(page, "Send");
  await see(page, "Thank you. It has been sent");
  await expect(page.getByRole("definition")).toHaveText(["#1", "Leak in the hall", "New"]);
  await expectAccessible(page);
  expect([await titlesIn(workspace), referrers.filter((from) => from?.includes("token"))]).toEqual([
    ["Leak in the hall"],
    [],
  ]);
  return page.getByLabel("Your link").inputValue();
}

async function sendWithoutScripts(page, address) {
  await page.goto(address);
  await fillIn(page, { title: "   ", details: "Line one\nLine two" });
  await page.getByLabel("Photos").setInputFiles(await photo());
  await click(page, "Send");
  await expect(page.getByLabel("Title")).toHaveAccessibleDescription("Title cannot be empty.");
  await expect(page.getByLabel("Details")).toHaveValue("Line one\nLine two");
  await see(page, "Choose your files again");
  await fillIn(page, { title: "No heat" });
  await page.getByLabel("Photos").setInputFiles(await photo());
  await click(page, "Send");
  await see(page, "Thank you");
}

/** Past the free sends the browser proves its work unasked. A full workspace is then the only thing in the way. */
async function sendWhenBusyAndFull(page, address, { workspace, email }) {
  await sql(
    "update private.rate_limits set hits = $1 where resets_at > now() + interval '30 minutes'",
    config.sharing.freeByAddress,
  );
  await sql("select private.add_usage($1, 'storage', $2)", workspace, config.files.workspaceQuotaBytes);
  await open(page, address);
  await fillIn(page, { title: "Broken door" });
  await page.getByLabel("Photos").setInputFiles(await photo());
  const challenged = page.waitForResponse((response) => response.status() === 429);
  await click(page, "Send");
  await challenged;
  await expect(alertIn(page)).toContainText("Sorry, this form cannot take your message");
  await mailTo(email, /turning people away/);
  await sql("select private.add_usage($1, 'storage', $2)", workspace, -config.files.workspaceQuotaBytes);
  await click(page, "Send");
  await see(page, "Thank you");
}

/** A contractor's link ends when the ticket is taken from them, and does not return with it. */
async function shareAsContractor(page, visitor, { base, workspace }) {
  const contractor = await makeMember(workspace, "contractor");
  const assign = (to) =>
    value("update tickets set assignee_id = $2 where workspace_id = $1 and number = 2 returning id", workspace, to);
  await beSignedIn(page, contractor);
  await open(page, `${base}/tickets/${await assign(contractor.id)}`);
  const link = await shareRow(page, "The plumber");
  await visitor.goto(link);
  await see(visitor, "No heat");
  await assign(null);
  await expect.poll(() => sql("select from private.row_links where maker_id = $1", contractor.id)).toEqual([]);
  await assign(contractor.id);
  await visitor.reload();
  await see(visitor, "This link no longer works");
  await open(page, `${base}/tickets`);
  await expect(page.getByRole("link", { name: "Public form" })).toHaveCount(0);
  return link;
}

/** Returns the secrets that were used, which no log may hold. */
export async function useFromOutside(page, browser) {
  const owner = await makeUser();
  const workspace = await makeTeam(owner, "Harbour Flats");
  const team = { ...owner, workspace, base: `${process.env.APP_URL}/w/${workspace}` };
  const [phone, plain] = [await browser.newPage(PHONE), await browser.newPage({ javaScriptEnabled: false })];
  await beSignedIn(page, owner);
  await open(page, `${team.base}/tickets`);
  await click(page, "Public form");
  await click(page, "Turn on");
  const address = await page.getByLabel("The form's address").inputValue();

  const receipt = await sendOnPhone(phone, address, workspace);
  await sendWithoutScripts(plain, address);
  await sendWhenBusyAndFull(phone, address, team);
  const { data } = (await api(await addKey(team, ["tickets:read"]), "GET", "/tickets?sort=number")).body;
  expect(data).toMatchObject(
    ["Leak in the hall", "No heat", "Broken door"].map((title) => ({
      title,
      status: "new",
      from_form: true,
      photo_ids: [expect.any(String)],
    })),
  );

  // The link has none of what it does not list, in its markup or by its files' addresses.
  expect(await (await http(receipt)).text()).not.toMatch(
    new RegExp(`Secret details|tenant@|${data[0].id}|${workspace}`),
  );
  for (const path of ["shared", "files"])
    expect(
      (await http(`/api/${path}/${data[0].photo_ids[0]}${new URL(receipt).search}`)).status,
    ).toBeGreaterThanOrEqual(404);

  await open(page, `${team.base}/settings/audit`);
  await see(page, "Someone who used a public form created the ticket “No heat”");
  await open(page, `${team.base}/tickets/${data[0].id}`);
  await see(page, "Sent through the public form");
  await revokeLink(page);
  await plain.goto(receipt);
  await see(plain, "This link no longer works");

  await open(page, `${team.base}/public-form/tickets`);
  await open(phone, address);
  await click(page, "Replace address");
  await click(page, "Replace the address");
  await expect(page.getByLabel("The form's address")).not.toHaveValue(address);
  await fillIn(phone, { title: "Too late" });
  await click(phone, "Send");
  await expect(alertIn(phone)).toContainText("This form is closed");
  await expect(phone.getByLabel("Title")).toHaveValue("Too late");

  const link = await shareAsContractor(page, plain, team);
  await Promise.all([phone.close(), plain.close()]);
  return [address, receipt, link].map((url) => new URL(url).searchParams.get("token"));
}
