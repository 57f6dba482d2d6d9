import { z } from "zod";
import { anyRole } from "../access/schema";
import { personName, password, token } from "../auth/schema";
import { Constants } from "../db/types";
import { email, id, line } from "../fields";

/** The built-in roles, in rising order. */
export const ROLES = Constants.public.Enums.workspace_role;

export const workspaceSchema = z.object({ name: line("Name", 100) });
export const secondFactorSchema = z.object({ required: z.stringbool() });
/** `seen` is the role that the page showed. */
export const memberSchema = z.object({ id, seen: anyRole.optional() });
export const roleSchema = memberSchema.extend({ role: anyRole });
export const inviteSchema = z.object({ email, role: anyRole });
export const acceptSchema = z.object({ token });
export const answerSchema = z.object({ id, answer: z.enum(["accept", "decline"]) });
export const joinSchema = z.object({ token, name: personName, password });
