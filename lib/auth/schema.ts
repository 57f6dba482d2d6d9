import { z } from "zod";
import { config } from "../config";
import { email, line } from "../fields";
import { safeNext } from "../security/redirect";

export const next = z.string().optional().transform(safeNext);
export const token = z.string("This link is incomplete.").max(100, "This link is not valid.");
export const personName = line("Name", 100);

// Only a bound on work. The rules for a new password are in password-policy.ts.
export const password = z
  .string("Enter a password.")
  .min(1, "Enter a password.")
  .max(1024, `Use at most ${config.password.maxLength} characters.`);

export const credentialsSchema = z.object({ email, password });
export const signInSchema = credentialsSchema.extend({ next });
export const requestLinkSchema = z.object({ email, next });
export const finishSignUpSchema = z.object({ token, name: personName, password, next });
export const resetPasswordSchema = z.object({ token, password });
