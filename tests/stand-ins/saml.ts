import { randomUUID } from "node:crypto";
import { inflateRawSync } from "node:zlib";
import samlify from "samlify";
import { generate } from "selfsigned";
import { html, serve } from "./server";

const { IdentityProvider, ServiceProvider, SamlLib, Constants } = samlify;
const { post, redirect } = Constants.namespace.binding;
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();

export const makeKey = (days = 365) =>
  generate([{ name: "commonName", value: "provider.test" }], {
    keySize: 2048,
    algorithm: "sha256",
    notBeforeDate: new Date(inMinutes(-9999)),
    notAfterDate: new Date(inMinutes(days * 1440)),
  });

/** A provider made with samlify. `respond` signs an answer, in which `changes` can replace any part of its template. */
export function samlProvider(key, url = "https://provider.test", settings = {}) {
  const idp = IdentityProvider({
    entityID: `${url}/issuer`,
    privateKey: key.private,
    signingCert: key.cert,
    singleSignOnService: [{ Binding: redirect, Location: `${url}/sso` }],
    singleLogoutService: [{ Binding: redirect, Location: `${url}/out` }],
    loginResponseTemplate: { context: SamlLib.defaultLoginResponseTemplate.context, attributes: [] },
    ...settings,
  });

  async function respond({ entityId, acs }, requestId, { id, email }, changes = {}, signsAssertion = true) {
    const sp = ServiceProvider({
      entityID: entityId,
      wantAssertionsSigned: signsAssertion,
      assertionConsumerService: [{ Binding: post, Location: acs }],
    });
    const attributes = Object.entries({
      "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/emailaddress": email,
      firstName: "SAML",
      lastName: "user",
    }).map(
      ([name, value]) =>
        `<saml:Attribute Name="${name}"><saml:AttributeValue>${value}</saml:AttributeValue></saml:Attribute>`,
    );
    const values = {
      ID: `_${randomUUID()}`,
      AssertionID: `_${randomUUID()}`,
      Issuer: `${url}/issuer`,
      IssueInstant: inMinutes(0),
      Destination: acs,
      SubjectRecipient: acs,
      Audience: entityId,
      InResponseTo: requestId,
      StatusCode: Constants.StatusCode.Success,
      ConditionsNotBefore: inMinutes(0),
      ConditionsNotOnOrAfter: inMinutes(5),
      SubjectConfirmationDataNotOnOrAfter: inMinutes(5),
      NameIDFormat: Constants.namespace.format.persistent,
      NameID: id,
      AuthnStatement: `<saml:AuthnStatement AuthnInstant="${inMinutes(0)}"/>`,
      AttributeStatement: `<saml:AttributeStatement>${attributes.join("")}</saml:AttributeStatement>`,
      ...changes,
    };
    const context = SamlLib.defaultLoginResponseTemplate.context
      .replace(/\{(\w+)\}/g, (_all, name) => values[name] ?? "")
      .replaceAll(' InResponseTo=""', "");
    return (await idp.createLoginResponse(sp, {}, "post", {}, () => ({ id: values.ID, context }))).context;
  }
  return { metadata: idp.getMetadata(), respond };
}

/** What a request to a provider's address asks for. */
export function requestIn(url) {
  const { searchParams } = new URL(url);
  const xml = inflateRawSync(Buffer.from(searchParams.get("SAMLRequest"), "base64")).toString();
  return {
    id: / ID="([^"]+)"/.exec(xml)[1],
    acs: /AssertionConsumerServiceURL="([^"]+)"/.exec(xml)[1],
    entityId: /Issuer[^>]*>([^<]+)</.exec(xml)[1],
    isFresh: xml.includes('ForceAuthn="true"'),
    state: searchParams.get("RelayState"),
  };
}

export const postingPage = (acs, SAMLResponse, RelayState = "") =>
  `<form method="post" action="${acs}"><input type="hidden" name="SAMLResponse" value="${SAMLResponse}">
   <input type="hidden" name="RelayState" value="${RelayState}"></form><script>document.forms[0].submit()</script>`;

/** The same on loopback. A person signs in by typing their address, and after a space their id if that differs from its start. */
export async function startSaml(key) {
  const { url, stop } = await serve(async (request, address) => {
    if (address.pathname === "/metadata") return new Response(provider.metadata);
    if (address.pathname === "/page") return html(pages.shift());
    if (request.method === "GET") return html('<form method="post"><input name="login"></form>');
    const [email, id = `id-${email.split("@")[0]}`] = (await request.formData()).get("login").split(" ");
    const asked = requestIn(address);
    return html(postingPage(asked.acs, await provider.respond(asked, asked.id, { id, email }), asked.state));
  });
  const [provider, pages] = [samlProvider(key, url), []];
  /** An address at the provider that shows this markup. */
  const show = (markup) => (pages.push(markup), `${url}/page`);
  return { ...provider, url, show, stop };
}
