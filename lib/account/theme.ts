import { cookies } from "next/headers";
import { z } from "zod";
import { msg } from "../i18n/marks.mjs";
import { cookieName, cookieOptions } from "../security/cookies";

export const themeSchema = z.object({
  theme: z.enum(["system", "light", "dark"], msg("Choose light, dark or system.")),
});

type Theme = z.infer<typeof themeSchema>["theme"];

/** This browser's choice. It is in a cookie so that the server's first byte has it, and nothing flashes. */
export const readTheme = async () =>
  themeSchema.shape.theme.catch("system").parse((await cookies()).get(cookieName("theme"))?.value);

export const writeTheme = async (theme: Theme) =>
  void (await cookies()).set(cookieName("theme"), theme, { ...cookieOptions(), maxAge: 400 * 86_400 });
