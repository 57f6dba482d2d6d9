import { ok } from "node:assert";
import { alternate, percentile, repeat, report } from "./load";
import { PASSWORD } from "./seed";
import type { Site } from "./site";

export async function signIn({ base, appUrl, person }: Site, n: number) {
  const from = { origin: appUrl, "x-forwarded-for": `198.18.0.${n % 250}` };
  const csrf = await fetch(`${base}/api/auth/csrf`, { headers: from });
  const headers = {
    ...from,
    cookie: csrf.headers
      .getSetCookie()
      .map((line) => line.split(";")[0])
      .join("; "),
  };
  const body = new URLSearchParams({ ...(await csrf.json()), email: person(n).email, password: PASSWORD });
  const response = await fetch(`${base}/api/auth/callback/credentials`, {
    method: "POST",
    headers,
    body,
    redirect: "manual",
  });
  ok(response.headers.get("location")?.endsWith("/dashboard"), "A sign-in failed.");
}

export async function signIns(site: Site) {
  const p95 = async () => percentile(await repeat(5, 4, site.page), 0.95);
  let count = 0;
  const busy = async () => (await Promise.all([p95(), repeat(5, 8, () => signIn(site, count++))]))[0];
  report("Page p95 during eight sign-ins against none", await alternate(3, busy, p95), "ms", "at most 2.5");
}
