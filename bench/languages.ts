// What translating a page costs.
import { LANGUAGES } from "@/lib/i18n/languages";
import { alternate, rate, report, send } from "./load";
import type { Site } from "./site";

export async function languages({ base, person }: Site) {
  if (!LANGUAGES.includes("de")) return;
  // Each person keeps to one language, since a change of it is a write.
  const page = (language: string, half: number) => (n: number) => {
    const { workspace, cookie } = person(n * 2 + half);
    return send(`${base}/w/${workspace}/posts`, { cookie, "accept-language": language });
  };
  if (!(await page("de", 0)(1)).includes('lang="de"')) throw new Error("The page is not in German.");
  const [german, english] = await alternate(7, rate(page("de", 0)), rate(page("en", 1)));
  report("The post list in German, against English", [1000 / german, 1000 / english], "ms", "at most 1.05");
}
