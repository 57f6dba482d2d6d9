import { useState } from "react";
import { Alert } from "@/components/ui/alert";
import { formatBytes } from "@/lib/format";

/** Sends a form's files, and gives the progress bar or the error to show. */
export function useUpload<Result>(url: string, maxBytes: number) {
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
        return fail(`An upload can be at most ${formatBytes(maxBytes)}.`);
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
                ? "This is more than the server takes in one upload."
                : "The upload did not reach the server. Try again."),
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
      {problem}{" "}
      {upgrade && (
        <a href={upgrade} target="_blank" className="font-medium underline">
          See the plans
        </a>
      )}
    </Alert>
  ) : (
    progress !== undefined && <progress aria-label="Upload" value={progress} />
  );
  return { send, status, isBusy: progress !== undefined };
}
