import { SpanStatusCode, trace } from "@opentelemetry/api";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import { BatchSpanProcessor, NodeTracerProvider, type ReadableSpan } from "@opentelemetry/sdk-trace-node";
import { config } from "../config";
import { log } from "../log";
import { tracing } from "../trace";

// Next puts whole URLs, tokens included, into names and attributes. So only what is listed here leaves.
const KEPT = /^(app\..+|http\.(method|route|status_code)|next\.(span_type|route|rsc)|net\.peer\.name)$/;
const OURS = "app";

function scrubbed(span: ReadableSpan): ReadableSpan {
  const attributes = Object.fromEntries(Object.entries(span.attributes).filter(([name]) => KEPT.test(name)));
  const { "http.method": method, "next.route": route, "net.peer.name": host, "next.span_type": type } = attributes;
  const named = [method ?? type ?? span.instrumentationScope.name, route ?? host].filter(Boolean).join(" ");
  // An error's message can quote what someone typed. The log has it, under the same trace id.
  const own = {
    name: span.instrumentationScope.name === OURS ? span.name : named,
    attributes,
    events: [],
    links: [],
    status: { code: span.status.code },
  };
  return Object.create(span, Object.getOwnPropertyDescriptors(own));
}

class ScrubbingExporter extends OTLPTraceExporter {
  override export(...[spans, done]: Parameters<OTLPTraceExporter["export"]>) {
    super.export(spans.map(scrubbed), done);
  }
}

export function register() {
  const provider = new NodeTracerProvider({
    resource: resourceFromAttributes({ "service.name": config.name }).merge(
      detectResources({ detectors: [envDetector] }),
    ),
    spanProcessors: [new BatchSpanProcessor(new ScrubbingExporter())],
  });
  // A visitor's own traceparent header chooses neither the id nor whether they are traced.
  provider.register({ propagator: null });

  tracing.tracer = {
    traceId: () => trace.getActiveSpan()?.spanContext().traceId,
    run: (name, attributes, work) =>
      provider.getTracer(OURS).startActiveSpan(name, { attributes }, async (span) => {
        try {
          return await work((more) => span.setAttributes(more));
        } catch (error) {
          span.setStatus({ code: SpanStatusCode.ERROR });
          throw error;
        } finally {
          span.end();
        }
      }),
  };
  return () => provider.forceFlush().catch((err) => log.warn({ err }, "spans could not be sent"));
}
