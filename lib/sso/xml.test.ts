import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { makeKey, samlProvider } from "@/tests/stand-ins/saml";
import { addressesOf } from "./provider";
import { samlPerson } from "./saml";
import { readSamlMetadata } from "./saml-metadata";

const [team, idp] = [randomUUID(), samlProvider(await makeKey())];
const response = atob(
  await idp.respond(addressesOf(team), "_request", { id: "id", email: "a@example.test" }, {}, true),
);
const check = (xml) =>
  samlPerson(team, readSamlMetadata(idp.metadata), { nonce: "request", next: "/", isFresh: false }, btoa(xml));

test("no reader of XML takes a document that declares an entity or an outside DTD", async () => {
  expect((await check(response)).subject).toBe("id");
  for (const dtd of [
    '<!DOCTYPE a [<!ENTITY b "c">]>',
    '<!DOCTYPE a [<!ENTITY b SYSTEM "missing.txt">]>',
    '<!DOCTYPE a SYSTEM "missing.dtd">',
  ]) {
    await expect(check(dtd + response)).rejects.toThrow("has a DTD");
    expect(() => readSamlMetadata(dtd + idp.metadata)).toThrow("has a DTD");
    // feature:posts {
    const { wordpressEntries } = await import("../imports/reading/wordpress.mjs");
    expect(() => [...wordpressEntries(`${dtd}<rss><channel/></rss>`)]).toThrow("has a DOCTYPE");
    // feature:posts }
  }
});

test("a signature's reference that holds a quote is refused before it is put into an XPath query", async () => {
  for (const quote of ["'", "&quot;"]) {
    const forged = response.replace(/URI="#([^"]+)"/, `URI="#$1${quote} or @ID=${quote}$1"`);
    await expect(check(forged)).rejects.toThrow("quote character");
  }
});
