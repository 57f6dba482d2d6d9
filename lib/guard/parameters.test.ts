// The three guards, around a handler that gives back the input that it was handed.
import { NextRequest } from "next/server";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { addKey, makeUser } from "@/tests/support/data";
import { action } from "./action";
import { apiRoute, operation } from "./api";
import { route } from "./route";

// Outside Next, an action has no request to read its headers from.
vi.mock("next/headers", () => ({ headers: async () => new Headers({ origin: process.env.APP_URL }) }));

const input = z.object({ title: z.string() });
const rule = { access: "public", limit: "none", input };
const { secret } = await addKey(await makeUser());

const answerOf = async (response) => (response.ok ? (await response.json()).title : response.status);

async function byForm(fields) {
  const form = new FormData();
  for (const [name, text] of new URLSearchParams(fields)) form.append(name, text);
  const { status, message } = await action(rule, async (_scope, { title }) => ({ message: title }))(null, form);
  return status === 200 ? message : status;
}

async function byRoute(query, params = {}, init = {}) {
  const request = new NextRequest(`${process.env.APP_URL}/?${query}`, init);
  const handler = route(rule, async (_scope, given) => Response.json(given));
  return answerOf(await handler(request, { params: Promise.resolve(params) }));
}

async function byApi(body, query = "") {
  const headers = { authorization: `Bearer ${secret}`, "content-type": "application/json" };
  const request = new NextRequest(`${process.env.APP_URL}/?${query}`, { method: "POST", headers, body });
  const spec = { method: "post", access: "test_notes:write", input, output: input };
  const handler = apiRoute(operation(spec, async (_scope, call) => call.input));
  return answerOf(await handler(request, { params: Promise.resolve({}) }));
}

test("a name such as __proto__ in a form, a query or JSON changes no prototype, and supplies no field", async () => {
  const before = Object.getOwnPropertyNames(Object.prototype);
  for (const name of ["__proto__", "__proto__[title]", "__proto__.title", "constructor[prototype][title]"])
    expect([await byForm(`${name}=a`), await byRoute(`${name}=a`)], name).toEqual([422, 422]);
  for (const body of ['{"__proto__":{"title":"a"}}', '{"constructor":{"prototype":{"title":"a"}}}'])
    expect(await byApi(body), body).toBe(422);
  expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before);
  expect([await byForm("title=a"), await byRoute("title=a"), await byApi('{"title":"a"}')]).toEqual(["a", "a", "a"]);
});

test("a parameter has one source and one value, however often and wherever else it is sent", async () => {
  expect(await byForm("title=a&title=b")).toBe(422);
  expect(await byApi('{"title":"body"}', "title=query")).toBe(422);
  expect(await byRoute("title=query", { title: "path" })).toBe("path");
  expect(await byRoute("title=first&title=last")).toBe("last");

  const headers = { origin: process.env.APP_URL, cookie: "title=cookie", title: "header" };
  expect(await byRoute("", {}, { method: "POST", headers, body: new URLSearchParams("title=body") })).toBe(422);
});
