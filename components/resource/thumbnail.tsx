import { useT } from "@/lib/i18n/use-t";

export interface ShownFile {
  id: string;
  name: string;
  type: string;
}

/** A link to a file: its picture or, for a PDF, that word, and its name. */
export function Thumbnail({
  file: { id, name, type },
  href = `/api/files/${id}`,
  src = `${href}/thumbnail`,
}: {
  file: ShownFile;
  href?: string;
  src?: string;
}) {
  const t = useT();
  return (
    <a href={href} target="_blank" title={name} className="flex w-24 flex-col gap-1 hover:underline">
      {type.startsWith("image/") ? (
        // eslint-disable-next-line @next/next/no-img-element -- it is already sized, and needs the viewer's cookie
        <img src={src} alt="" loading="lazy" className="size-24 rounded-lg border" />
      ) : (
        <span
          aria-hidden
          className="grid size-24 place-items-center rounded-lg border bg-subtle font-medium text-muted"
        >
          {t("PDF")}
        </span>
      )}
      <bdi className="line-clamp-2 text-[13px] whitespace-normal wrap-anywhere">{name}</bdi>
    </a>
  );
}
