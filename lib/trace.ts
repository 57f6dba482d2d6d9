import { singleton } from "./singleton";

type Attributes = Record<string, string | number>;

interface Tracer {
  run<T>(name: string, attributes: Attributes, work: (note: (more: Attributes) => void) => Promise<T>): Promise<T>;
  traceId(): string | undefined;
}

/** Set as the server starts, if tracing is on. Otherwise no part of OpenTelemetry is loaded. */
export const tracing = singleton("tracing", (): { tracer?: Tracer } => ({}));

/** Runs work as a span. Its name, and any attribute that starts with `app.`, leave the server: put nobody's text in them. */
export const traced: Tracer["run"] = (name, attributes, work) =>
  tracing.tracer?.run(name, attributes, work) ?? work(() => {});
