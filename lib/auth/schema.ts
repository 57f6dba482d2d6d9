import { z } from "zod";
import { config } from "../config";
import { checkbox, email, id, line } from "../fields";
import { msg } from "../i18n/marks.mjs";
import { safeNext } from "../security/redirect";

export const next = z.string().optional().transform(safeNext);
export const token = z.string(msg("This link is incomplete.")).max(100, msg("This link is not valid."));
export const personName = line("Name", 100);

// Only a bound on work. The rules for a new password are in passwords/policy.ts.
export const password = z
  .string(msg("Enter a password."))
  .min(1, msg("Enter a password."))
  .max(1024, msg("Use at most {max} characters.", { max: config.password.maxLength }));

// People paste codes with spaces and hyphens, and some keyboards type full-width digits.
const code = z
  .string(msg("Enter the code."))
  .max(100, msg("That is too long to be a code."))
  .transform((text) => text.normalize("NFKC").replace(/[\s-]/g, "").toLowerCase());

// The passkey library checks the rest of it.
const credential = z
  .string()
  .max(20_000)
  .transform((text) => {
    try {
      return JSON.parse(text) as unknown;
    } catch {
      return null;
    }
  })
  .pipe(z.looseObject({ id: z.base64url().max(1400) }, msg("The browser's answer could not be read.")));

export const credentialsSchema = z.object({ email, password });
export const signInSchema = credentialsSchema.extend({ next });
export const requestLinkSchema = z.object({ email, next });
export const finishSignUpSchema = z.object({ token, name: personName, password, next });
export const finishRecoverySchema = z.object({ token, password });
export const resetPasswordSchema = z.object({ token, password, endKeys: checkbox, unlink: checkbox, next });
export const nextSchema = z.object({ next });
export const linkSchema = z.object({ token, next });
export const codeSchema = z.object({ code, next });
export const confirmPasswordSchema = z.object({ password, next });
export const changePasswordSchema = z.object({ currentPassword: password.optional(), password });
export const providerSchema = z.object({ provider: z.string().regex(/^[a-z-]{1,40}$/), next });
export const passkeySchema = z.object({ credential, next });
export const addPasskeySchema = z.object({ credential, name: line("Name", 100) });
export const renamePasskeySchema = z.object({ id, name: line("Name", 100) });
export const authenticatorSchema = z.object({ since: z.iso.datetime({ offset: true }).optional() });
export const cancelWithCodeSchema = z.object({ email, code });
export const takeBackWithCodeSchema = z.object({ token, code });
export const takeBackWithPasskeySchema = passkeySchema.extend({ token });
