import { domainToASCII } from "node:url";
import { z } from "zod";
import { anyRole } from "../access/schema";
import { next } from "../auth/schema";
import { config } from "../config";
import { email, id } from "../fields";
import { msg } from "../i18n/marks.mjs";

/** The built-in roles that a provider or a directory can give. It can give any defined role too. */
export const GIVEN_ROLES = ["viewer", "editor", "admin"] as const;
const role = anyRole.refine((given) => given !== "owner", msg("Choose a role other than owner."));

const DOMAIN_HINT = msg("Enter a domain, like example.com.");
export const domainSchema = z.object({
  name: z
    .string(DOMAIN_HINT)
    .max(200, DOMAIN_HINT)
    .transform((text) => domainToASCII(text.trim().replace(/^.*@|\.$/g, "")))
    .pipe(z.string().regex(/^(?=.{1,230}$)([a-z\d]([a-z\d-]{0,61}[a-z\d])?\.)+[a-z][a-z\d-]{1,62}$/, DOMAIN_HINT)),
});

/** The version of the connection that the page showed, or 0 if it showed none. */
const version = z.coerce
  .number<string>()
  .int()
  .min(0)
  .max(2 ** 31 - 1);
const optional = (most: number) =>
  z
    .string()
    .trim()
    .max(most, msg("This can be at most {max} characters.", { max: most.toLocaleString("en") }))
    .regex(/^[^\0]*$/)
    .optional();
const { metadataMaxBytes } = config.sso;

export const connectionSchema = z.object({
  version,
  url: optional(2000),
  metadata: optional(metadataMaxBytes),
  file: z
    .file()
    .max(metadataMaxBytes, msg("The file can be at most {max} KB.", { max: metadataMaxBytes / 1024 }))
    .or(z.literal(""))
    .optional(),
  clientId: optional(500),
  clientSecret: optional(2000),
  /** Confirms a change to another provider. */
  replace: z.literal("yes").optional(),
});
export const unverifiedSchema = z.object({ version, accepts: z.stringbool() });
export const versionSchema = z.object({ version });
export const certificateSchema = z.object({ version, fingerprint: z.string().max(100) });
export const roleSchema = z.object({ role });
export const mappingSchema = z.object({ id, role: role.or(z.literal("")) });
export const requiredSchema = z.object({ required: z.stringbool() });
export const signInSchema = z.object({ email: email.optional(), team: id.optional(), next });
