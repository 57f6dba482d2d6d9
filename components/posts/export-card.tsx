import { Button, buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/layout";
import { ButtonLink } from "@/components/ui/link";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";
import type { listParts } from "@/lib/posts/parts";

const FORMATS = { csv: "CSV", json: "JSON", zip: msg("Markdown and files (zip)") };

interface Props extends Awaited<ReturnType<typeof listParts>> {
  workspace: string;
  /** The number of the first of these parts. */
  first: number;
}

export function ExportCard({ workspace, parts, next, first }: Props) {
  const t = useT();
  const [url, isInParts] = [`/api/w/${workspace}/export`, parts.some(({ from, to }) => from ?? to)];
  return (
    <Card title={t("Export")} text={t("Every post that is not in the trash.")}>
      <form action={url} className="flex flex-wrap gap-2">
        {Object.entries(FORMATS).map(
          ([format, label]) =>
            !(isInParts && format === "zip") && (
              <Button key={format} type="submit" variant="secondary" name="format" value={format}>
                {t(label)}
              </Button>
            ),
        )}
      </form>
      {isInParts && (
        <section aria-label={t(FORMATS.zip)} className="flex flex-col gap-2">
          <h3 className="font-medium">{t(FORMATS.zip)}</h3>
          <p className="text-muted">
            {t(
              "This is more than one import can take, so it comes in parts. Download all of them. To bring them back, import them in order, within a day.",
            )}
          </p>
          <div className="flex flex-wrap gap-2">
            {parts.map((part, index) => (
              <a
                key={index}
                href={`${url}?${new URLSearchParams({ format: "zip", number: `${first + index}`, ...part })}`}
                className={buttonClass({ variant: "secondary" })}
              >
                {t("Part {number}", { number: first + index })}
              </a>
            ))}
            {next && (
              <ButtonLink
                variant="quiet"
                scroll={false}
                href={`?${new URLSearchParams({ from: next, first: `${first + parts.length}` })}`}
              >
                {t("More parts")}
              </ButtonLink>
            )}
          </div>
        </section>
      )}
    </Card>
  );
}
