import { useState } from "react";
import { Alert } from "@/components/ui/alert";
import { formatBytes } from "@/lib/format";
import { useT } from "@/lib/i18n/use-t";

export function PlansLink({ href }: { href?: string }) {
  const t = useT();
  return (
    href && (
      <a href={href} target="_blank" className="font-medium underline">
        {t("See the plans")}
      </a>
    )
  );
}

/** Sends a form's files, and gives the progress bar or the error to show. */
export function useUpload<Result>(url: string, maxBytes: number) {
  const t = useT();
  const [{ progress, problem, upgrade }, setState] = useState<{
    progress?: number;
    problem?: string;
    upgrade?: string;
  }>({});

  const send = (form: FormData, onProblem?: (problem: string, upgrade?: string) => void) =>
    new Promise<Result | void>((resolve) => {
      const fail = (problem: string, upgrade?: string) => (
        onProblem?.(problem, upgrade),
        resolve(setState({ problem, upgrade }))
      );
      if (new Blob(form.getAll("file")).size > maxBytes)
        return fail(t("An upload can be at most {size}.", { size: formatBytes(maxBytes) }));
      // fetch() reports no progress for an upload.
      const request = new XMLHttpRequest();
      request.open("POST", url);
      request.responseType = "json";
      request.upload.onprogress = ({ loaded, total }) => setState({ progress: loaded / total });
      request.onloadend = () => {
        if (request.status !== 201)
          return fail(
            request.response?.detail ??
              // A proxy or the host answered, and not the app.
              (request.status === 413
                ? t("This is more than the server takes in one upload.")
                : t("The upload did not reach the server. Try again.")),
            request.response?.upgrade,
          );
        setState({});
        resolve(request.response);
      };
      setState({ progress: 0 });
      request.send(form);
    });

  const status = problem ? (
    <Alert tone="error">
      {problem} <PlansLink href={upgrade} />
    </Alert>
  ) : (
    progress !== undefined && <progress aria-label={t("Upload")} value={progress} />
  );
  return { send, status, isBusy: progress !== undefined };
}
