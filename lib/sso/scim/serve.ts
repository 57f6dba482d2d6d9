import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { AppError, notFoundError } from "../../errors";
import { isId } from "../../fields";
import { readJson } from "../../guard/body";
import { toRefusal } from "../../guard/request";
import { limit, thisAddress } from "../../security/rate-limit";
import { sha256 } from "../../security/tokens";
import { appUrl } from "../../security/origin";
import { patched, wholeResource } from "./changes";
import { catalog, serviceProviderConfig } from "./discovery";
import { errorBody } from "./errors";
import { readFilter } from "./filter";
import { directory, listOf, SCIM_PATH } from "./resources";

const send = (body: object, status = 200, headers = {}) =>
  Response.json(body, { status, headers: { "Content-Type": "application/scim+json; charset=utf-8", ...headers } });
const nothing = () => new Response(null, { status: 204 });
const notAllowed = (Allow: string) =>
  send(errorBody(new AppError(405, `This address takes ${Allow}.`)), 405, { Allow });

async function authenticate(request: Request) {
  const p_hash = sha256(/^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1] ?? "");
  const team = await unwrap(service().rpc("scim_team", { p_hash })).catch(async (error) => {
    await limit("requests", thisAddress());
    throw error;
  });
  await limit("scim", team);
  return p_hash;
}

function describe(kind: string, id?: string) {
  if (kind === "ServiceProviderConfig" && !id) return serviceProviderConfig();
  if (kind !== "Schemas" && kind !== "ResourceTypes") return undefined;
  return id ? catalog(kind).find((each) => each.id === id.replaceAll(/%3A/gi, ":")) : listOf(catalog(kind));
}

async function answer(request: Request) {
  const hash = await authenticate(request);
  const [{ pathname, searchParams }, { method }] = [new URL(request.url), request];
  const [kind = "", id, more] = pathname.slice(SCIM_PATH.length + 1).split("/");
  const isReading = method === "GET" || method === "HEAD";
  if (["Me", "Bulk", ".search"].includes(kind) || id === ".search")
    throw new AppError(501, "This endpoint is not supported.");
  if (kind !== "Users" && kind !== "Groups") {
    const description = !more && describe(kind, id);
    if (!description) throw notFoundError("endpoint");
    return isReading ? send(description) : notAllowed("GET");
  }

  const resources = directory(hash, kind, searchParams);
  const body = () => readJson(request, config.sso.scimBodyMaxBytes);
  if (!id) {
    if (isReading) return send(await resources.list(readFilter(searchParams.get("filter"), kind)));
    if (method !== "POST") return notAllowed("GET, POST");
    const made = await resources.save(wholeResource(kind, await body()));
    return send(made, 201, { Location: appUrl(`${SCIM_PATH}/${kind}/${made.id}`) });
  }
  if (!isId(id) || more) throw notFoundError("resource");
  if (isReading) return send(await resources.get(id));
  if (method === "POST") return notAllowed("GET, PUT, PATCH, DELETE");
  if (method === "DELETE") return resources.remove(id).then(nothing);
  const changes = (method === "PUT" ? wholeResource : patched)(kind, await body());
  // A group's members may be thousands, and Entra asks that they are not sent back.
  if (method === "PATCH" && kind === "Groups") return resources.saveGroup(changes, id).then(nothing);
  return send(await resources.save(changes, id));
}

/** Answers any request below /api/scim/v2, and a failure in SCIM's own form. */
export const serveScim = (request: Request) =>
  answer(request).catch(async (failure) => {
    const error = await toRefusal(failure);
    const body = errorBody(error);
    return send(body, Number(body.status), {
      ...(error.status === 401 && { "WWW-Authenticate": "Bearer" }),
      ...(error.details.retryAfterSeconds && { "Retry-After": `${error.details.retryAfterSeconds}` }),
    });
  });
