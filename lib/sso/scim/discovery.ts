// What this server tells a client of itself, as RFC 7643 lays it out.
import { config } from "../../config";
import { appUrl } from "../../security/origin";
import { SCIM_PATH, schemaOf } from "./resources";

const attribute = (name: string, more: object = {}) => ({
  name,
  type: "string",
  multiValued: false,
  required: false,
  caseExact: false,
  mutability: "readWrite",
  returned: "default",
  uniqueness: "none",
  ...more,
});
const complex = (name: string, subAttributes: object[], multiValued = true) =>
  attribute(name, { type: "complex", multiValued, subAttributes });
const KEY = { required: true, uniqueness: "server" };

const ATTRIBUTES = {
  User: [
    attribute("userName", KEY),
    attribute("displayName"),
    complex("name", [attribute("givenName"), attribute("familyName")], false),
    complex("emails", [
      attribute("value"),
      attribute("type", { canonicalValues: ["work"] }),
      attribute("primary", { type: "boolean" }),
    ]),
    attribute("active", { type: "boolean" }),
  ],
  Group: [attribute("displayName", KEY), complex("members", [attribute("value", { mutability: "immutable" })])],
};

const described = (resourceType: string, path: string) => ({
  schemas: [schemaOf(resourceType)],
  meta: { resourceType, location: appUrl(`${SCIM_PATH}/${path}`) },
});

export const serviceProviderConfig = () => ({
  ...described("ServiceProviderConfig", "ServiceProviderConfig"),
  patch: { supported: true },
  filter: { supported: true, maxResults: config.sso.scimPageSize },
  bulk: { supported: false, maxOperations: 0, maxPayloadSize: 0 },
  changePassword: { supported: false },
  sort: { supported: false },
  etag: { supported: false },
  authenticationSchemes: [{ type: "oauthbearertoken", name: "Bearer token", description: "The team's SCIM token." }],
});

export const catalog = (kind: "Schemas" | "ResourceTypes") =>
  Object.entries(ATTRIBUTES).map(([name, attributes]) =>
    kind === "Schemas"
      ? { ...described("Schema", `Schemas/${schemaOf(name)}`), id: schemaOf(name), name, attributes }
      : {
          ...described("ResourceType", `ResourceTypes/${name}`),
          id: name,
          name,
          endpoint: `/${name}s`,
          schema: schemaOf(name),
        },
  );
