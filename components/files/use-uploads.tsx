import { useRef, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { PlansLink, useUpload } from "./use-upload";

/** Uploads files one at a time. One that is refused is named in `outcome`, and stops no other. */
export function useUploads<Result>(url: string, maxBytes: number, onAdded: (added: Result) => void) {
  const { send, status, isBusy: isSending } = useUpload<Result>(url, maxBytes);
  const [problems, setProblems] = useState<string[]>([]);
  const [upgrade, setUpgrade] = useState<string>();
  const [waiting, setWaiting] = useState(0);
  const queue = useRef(Promise.resolve());

  async function sendOne(file: File) {
    const form = new FormData();
    form.set("file", file);
    const added = await send(form, (problem, plans) => {
      setProblems((others) => [...others, `${file.name}: ${problem}`]);
      setUpgrade(plans);
    });
    if (added) onAdded(added);
    setWaiting((count) => count - 1);
  }

  function upload(files: File[]) {
    setProblems([]);
    setWaiting((count) => count + files.length);
    for (const file of files) queue.current = queue.current.then(() => sendOne(file));
  }

  const outcome = (
    <>
      {isSending && status}
      {problems.length > 0 && (
        <Alert tone="error">
          {problems.map((problem, index) => (
            <p key={index}>{problem}</p>
          ))}
          <PlansLink href={upgrade} />
        </Alert>
      )}
    </>
  );
  return { upload, outcome, problems, setProblems, isBusy: waiting > 0, finished: () => queue.current };
}
