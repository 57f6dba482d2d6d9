import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { makeKey, requestIn, samlProvider } from "@/tests/stand-ins/saml";
import { addressesOf } from "./provider";
import { samlPerson, samlUrl } from "./saml";
import { readSamlMetadata } from "./saml-metadata";

const [key, otherKey, expiredKey] = await Promise.all([makeKey(), makeKey(), makeKey(-1)]);
const [team, idp] = [randomUUID(), samlProvider(key)];
const [ours, provider] = [addressesOf(team), readSamlMetadata(idp.metadata)];
const ASKED = { nonce: "request", next: "/", isFresh: false };
const PERSON = { id: "stable-id", email: "Someone@example.test" };
const PAST = "2020-01-01T00:00:00Z";

const signed = (changes = {}, by = idp, signsAssertion = true) =>
  by.respond(ours, "_request", PERSON, changes, signsAssertion);
const edited = async (edit, signsAssertion = true) =>
  Buffer.from(edit(Buffer.from(await signed({}, idp, signsAssertion), "base64").toString())).toString("base64");
const check = async (response, against = provider) => samlPerson(team, against, ASKED, await response);

const SIGNATURE = /<ds:Signature[^]*<\/ds:Signature>/;
const ASSERTION = /<saml:Assertion[^]*<\/saml:Assertion>/;
const forgedFrom = (assertion) => assertion.replace(SIGNATURE, "").replace("stable-id", "victim");

test("a response is read whether it or its assertion is signed", async () => {
  for (const signsAssertion of [true, false])
    expect(await check(signed({}, idp, signsAssertion))).toMatchObject({
      subject: "stable-id",
      email: "someone@example.test",
      name: "SAML user",
    });
});

test.each([
  ["unsigned", () => edited((xml) => xml.replace(SIGNATURE, "")), "Invalid signature"],
  ["altered", () => edited((xml) => xml.replace("stable-id", "victim")), "Invalid signature"],
  [
    "altered under a response's signature",
    () => edited((xml) => xml.replace("stable-id", "victim"), false),
    "Invalid signature",
  ],
  [
    "wrapped, beside a forgery",
    () => edited((xml) => xml.replace(ASSERTION, (real) => forgedFrom(real) + real)),
    "more than one assertion",
  ],
  [
    "wrapped, inside a forgery",
    () =>
      edited((xml) =>
        xml.replace(ASSERTION, (real) =>
          forgedFrom(real).replace("</saml:Conditions>", `$&<saml:Advice>${real}</saml:Advice>`),
        ),
      ),
    "more than one assertion",
  ],
  ["expired", () => signed({ ConditionsNotOnOrAfter: PAST }), "expired"],
  ["too late to present", () => signed({ SubjectConfirmationDataNotOnOrAfter: PAST }), "No valid subject confirmation"],
  ["not yet valid", () => signed({ ConditionsNotBefore: "2200-01-01T00:00:00Z" }), "not yet valid"],
  ["for another audience", () => signed({ Audience: addressesOf(randomUUID()).entityId }), "audience"],
  ["for another recipient", () => signed({ SubjectRecipient: addressesOf(randomUUID()).acs }), "recipient"],
  ["for another destination", () => signed({ Destination: "https://other.test" }), "destination"],
  ["from another issuer", () => signed({ Issuer: "https://other.test" }), "issuer"],
  ["from another team's provider", () => signed({}, samlProvider(otherKey)), "Invalid signature"],
  ["for another request", () => signed({ InResponseTo: "_other" }), "InResponseTo"],
  [
    "unasked, and then given our request's id",
    async () =>
      btoa(atob(await signed({ InResponseTo: "" })).replace(" Version=", ' InResponseTo="_request" Version=')),
    /InResponseTo|this request/,
  ],
  ["with a DTD", () => edited((xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml}`), "DTD"],
  ["past 256 KB", () => edited((xml) => xml + " ".repeat(256 * 1024)), "larger than 256 KB"],
  [
    "signed with SHA-1",
    () =>
      signed(
        {},
        samlProvider(key, undefined, { requestSignatureAlgorithm: "http://www.w3.org/2000/09/xmldsig#rsa-sha1" }),
      ),
    "SHA-1",
  ],
  [
    "signed over a SHA-1 digest",
    () => edited((xml) => xml.replace("2001/04/xmlenc#sha256", "2000/09/xmldsig#sha1")),
    "SHA-1",
  ],
  [
    "with a passing id",
    () => signed({ NameIDFormat: "urn:oasis:names:tc:SAML:2.0:nameid-format:transient" }),
    "transient",
  ],
  ["with no address", () => signed({ AttributeStatement: "" }), "no email address"],
])("an assertion that is %s is refused", async (_what, make, reason) => {
  await expect(check(make())).rejects.toThrow(reason);
});

test("a proof is as old as the provider says, and old if it does not say", async () => {
  const at = async (AuthnStatement) => (await check(signed({ AuthnStatement }))).provedAt.slice(0, 4);
  expect([await at(`<saml:AuthnStatement AuthnInstant="${PAST}"/>`), await at("")]).toEqual(["2020", "1970"]);
});

test("a comment inside a signed value does not cut it short", async () => {
  expect((await check(edited((xml) => xml.replace("stable-id", "stable<!---->-id")))).subject).toBe("stable-id");
});

test("two certificates overlap, and one that has expired counts for nothing", async () => {
  for (const added of [otherKey.cert, samlProvider(otherKey).metadata]) {
    const both = readSamlMetadata(added, provider);
    for (const by of [idp, samlProvider(otherKey)])
      expect((await check(signed({}, by), both)).subject).toBe("stable-id");
  }
  expect(readSamlMetadata(samlProvider(otherKey, "https://other.test").metadata, provider).certificates).toHaveLength(
    1,
  );
  const withExpired = { ...provider, certificates: [expiredKey.cert, key.cert] };
  await expect(check(signed({}, samlProvider(expiredKey)), withExpired)).rejects.toThrow("Invalid signature");
});

test.each([
  [`<!DOCTYPE a>${idp.metadata}`, "DTD"],
  ["<html><p>Sign in</html>", "not valid"],
  ["<html/>", "describes 0"],
  [idp.metadata.replace("https://provider.test/sso", "javascript:alert(1)"), "https://"],
  [samlProvider(expiredKey).metadata, "not expired"],
  [key.cert, "metadata first"],
])("metadata that cannot be used is refused with the reason (%#)", (text, reason) => {
  expect(() => readSamlMetadata(text)).toThrow(reason);
});

test("a request names its team, and asks afresh only to confirm", async () => {
  for (const isFresh of [false, true])
    expect(requestIn(await samlUrl(team, provider, { ...ASKED, isFresh }, "state"))).toEqual({
      id: "_request",
      acs: ours.acs,
      entityId: ours.entityId,
      isFresh,
      state: "state",
    });
});
