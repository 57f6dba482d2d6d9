import { type SyntheticEvent, useRef, useState } from "react";
import { useUpload } from "@/components/files/use-upload";
import { Alert } from "@/components/ui/alert";
import { useT } from "@/lib/i18n/use-t";

interface Added {
  name: string;
  type: string;
  url: string;
}

const linkTo = ({ name, type, url }: Added) =>
  `${type.startsWith("image/") ? "!" : ""}[${name.replace(/[[\]\\*_`<]/g, "\\$&")}](${url})\n`;

/** Uploads files one by one, and types a link to each. One that is refused is named, and stops no other. */
export function useAttachments(url: string, maxBytes: number, type: (text: string) => void) {
  const t = useT();
  const { send, status, isBusy } = useUpload<Added>(url, maxBytes);
  const [problems, setProblems] = useState<string[]>([]);
  const [upgrade, setUpgrade] = useState<string>();
  const queue = useRef(Promise.resolve());

  async function upload(file: File) {
    const form = new FormData();
    form.set("file", file);
    const added = await send(form, (problem, plans) => {
      setProblems((others) => [...others, `${file.name}: ${problem}`]);
      setUpgrade(plans);
    });
    if (added) type(linkTo(added));
  }

  function attach(files: File[], event?: SyntheticEvent) {
    if (!files.length) return;
    event?.preventDefault();
    setProblems([]);
    for (const file of files) queue.current = queue.current.then(() => upload(file));
  }

  const outcome = (
    <>
      {isBusy && status}
      {problems.length > 0 && (
        <Alert tone="error">
          {problems.map((problem, index) => (
            <p key={index}>{problem}</p>
          ))}
          {upgrade && (
            <a href={upgrade} target="_blank" className="font-medium underline">
              {t("See the plans")}
            </a>
          )}
        </Alert>
      )}
    </>
  );
  return { attach, outcome, problems, setProblems, finished: () => queue.current };
}
