import { env } from "../env";

/** Starts tracing if a collector is named. Returns the function that sends what is waiting. */
export async function startTracing() {
  return env().OTEL_EXPORTER_OTLP_ENDPOINT ? (await import("./open-telemetry")).register() : undefined;
}
