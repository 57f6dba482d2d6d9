import { headers } from "next/headers";
import { safeNext } from "@/lib/security/redirect";

/** The address of the page that is being drawn, which the middleware passes on. `next` is the page that led here, as it was left. */
export async function thisPage() {
  const { pathname, searchParams } = new URL((await headers()).get("x-path") ?? "/", "https://app.invalid");
  searchParams.delete("_rsc");
  const next = searchParams.has("next") ? safeNext(searchParams.get("next")) : undefined;
  return {
    path: pathname,
    query: searchParams,
    address: `${pathname}${searchParams.size ? `?${searchParams}` : ""}`,
    next,
  };
}

/** A picker's search box and a file's input belong to this form, so the page's own does not send them. Without JavaScript, it does their work. */
export async function AsideForm() {
  const kept = [...(await thisPage()).query].filter(([name]) => !name.startsWith("find_") && name !== "file");
  return (
    <form id="aside" hidden>
      {kept.map(([name, value], index) => (
        <input key={index} type="hidden" name={name} value={value} />
      ))}
    </form>
  );
}
