// What a person types, followed from the request through the database to each place that shows it.
import { JSDOM } from "jsdom";
import { addKey, makeTeam, newEmail, value } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, api, fileForm, http, pdfOf } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson } from "../support/people";

const documentOf = (html) => new JSDOM(html).window.document;

test("a name is stored as typed, and stays text in an element, an attribute, a mail and a header", async () => {
  const [as, email, name] = [await makePerson(), newEmail(), `"'>--><x-typed x-typed="a">&amp;`];
  const workspace = await makeTeam(as);
  await act("renameWorkspace", { workspace, name }, { as });
  expect(await value("select name from workspaces where id = $1", workspace)).toBe(name);

  await act("inviteMember", { workspace, email, role: "viewer" }, { as });
  const page = documentOf(await (await http(`/w/${workspace}/settings`, { as })).text());
  expect(page.querySelector("main input[name=name]").value).toBe(name);
  for (const shown of [page, documentOf((await mailTo(email)).html)]) {
    expect(shown.querySelector("x-typed, [x-typed]")).toBeNull();
    for (const script of shown.querySelectorAll("script")) script.remove();
    expect(shown.body.textContent).toContain(name);
  }

  const next = encodeURIComponent("/account\r\nx-typed: a");
  const { status, headers } = await http(`/sign-in?next=${next}`, { as });
  expect([status, headers.get("location"), headers.has("x-typed")]).toEqual([307, "/dashboard", false]);
});

test("a name cannot end a string or a script, in JSON or in a page's inline data", async () => {
  const name = `\\","typed":"</script><x-typed>`;
  const as = await makePerson({ name });
  const textsIn = (data) => (data && typeof data === "object" ? Object.values(data).flatMap(textsIn) : [data]);
  expect(textsIn((await api(await addKey(as), "GET", "/me")).body)).toContain(name);
  expect(textsIn(await (await http("/api/account/export", { as })).json())).toContain(name);

  const page = documentOf(await (await http("/account", { as })).text());
  const pushed = [...page.scripts].flatMap(({ text }) => /^self\.__next_f\.push\((.*)\)$/s.exec(text)?.[1] ?? []);
  expect(pushed.map((json) => JSON.parse(json)[1]).join("")).toContain(JSON.stringify(name));
  expect(page.querySelector("x-typed")).toBeNull();
});

test("a form, a query and a file's name are decoded once, and checked after that", async () => {
  const [as, name] = [await makePerson(), "%3Cb%3E %0A &lt; \\u0041"];
  await act("changeName", { name }, { as });
  expect(await value("select name from users where id = $1", as.id)).toBe(name);

  const returnsTo = async (next) => (await http(`/sign-in?next=${next}`, { as })).headers.get("location");
  expect(await returnsTo("%2Faccount")).toBe("/account");
  expect(await returnsTo("/%2Fother.test")).toBe("/dashboard");
  expect(await returnsTo("/%252Fother.test")).toBe("/%2Fother.test");

  const body = fileForm(pdfOf(100), "a%2Fb.pdf");
  const file = await (await http(`/api/w/${as.workspace}/uploads`, { as, method: "POST", body })).json();
  expect(file.name).toBe("a%2Fb.pdf");
});

test("a name that looks like a format string is quoted as it is in the database's refusal", async () => {
  const [as, name] = [await makePerson(), "%s %2$I %L %n 100%"];
  const { status, message } = await act("leaveWorkspace", { id: await makeTeam(as, name) }, { as });
  expect([status, message]).toEqual([409, expect.stringContaining(`"${name}" needs an owner`)]);
});
