import { z } from "zod";
import { personName, password, token } from "../auth/schema";
import { Constants } from "../db/types";
import { email, id, line } from "../fields";

/** In rising order. */
export const ROLES = Constants.public.Enums.workspace_role;
const role = z.enum(ROLES, "Choose a role.");

export const workspaceSchema = z.object({ name: line("Name", 100) });
export const secondFactorSchema = z.object({ required: z.stringbool() });
/** `seen` is the role that the page showed. */
export const memberSchema = z.object({ id, seen: role.optional() });
export const roleSchema = memberSchema.extend({ role });
export const inviteSchema = z.object({ email, role });
export const acceptSchema = z.object({ token });
export const answerSchema = z.object({ id, answer: z.enum(["accept", "decline"]) });
export const joinSchema = z.object({ token, name: personName, password });
