import { headers } from "next/headers";

/** The address of the page that is being drawn, which the middleware passes on. */
export async function thisPage() {
  const { pathname, searchParams } = new URL((await headers()).get("x-path") ?? "/", "https://app.invalid");
  searchParams.delete("_rsc");
  return { path: pathname, query: searchParams };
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
