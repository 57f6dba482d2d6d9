import { gunzipSync } from "node:zlib";
import { Agent, request } from "undici";

const dispatcher = new Agent({ connections: 64 });

/** Asks for a compressed answer, as a browser does. With `changes`, it is a PATCH. */
export async function send(url: string, given: Record<string, string> = {}, changes?: object) {
  const headers = { "accept-encoding": "gzip", ...given };
  const patch = changes && {
    method: "PATCH",
    body: JSON.stringify(changes),
    headers: { ...headers, "content-type": "application/json" },
  };
  const { statusCode, body, headers: got } = await request(url, { headers, dispatcher, ...patch });
  const bytes = Buffer.from(await body.arrayBuffer());
  const text = (got["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes).toString();
  if (statusCode !== 200) throw new Error(`${url} answered ${statusCode}: ${text.slice(0, 200)}`);
  return text;
}

/** Repeats a task from so many clients for so long, and returns each one's milliseconds. */
export async function repeat(seconds: number, clients: number, task: (n: number) => Promise<unknown>) {
  const [times, end] = [[] as number[], performance.now() + seconds * 1000];
  let count = 0;
  async function client() {
    for (let start; (start = performance.now()) < end; times.push(performance.now() - start)) await task(count++);
  }
  await Promise.all(Array.from({ length: clients }, client));
  return times;
}

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)]!;

/** Measures two sides in turn, after a round that only warms them up, and returns the median of each. */
export async function alternate(rounds: number, ...sides: [() => Promise<number>, () => Promise<number>]) {
  const results: [number[], number[]] = [[], []];
  for (let round = 0; round <= rounds; round++) {
    for (const side of [0, 1] as const) {
      const result = await sides[side]();
      if (round) results[side].push(result);
    }
  }
  return results.map((values) => percentile(values, 0.5)) as [number, number];
}

/** A side for alternate(): how many times a second 16 clients can do a task. */
export const rate = (task: (n: number) => Promise<unknown>) => async () => (await repeat(4, 16, task)).length / 4;

/** A side for alternate(): the median milliseconds that one client waits. */
export const latency = (task: () => Promise<unknown>) => async () => percentile(await repeat(1, 1, task), 0.5);

export const note = (measure: string, result: string, target: string) =>
  console.log(`${measure.padEnd(44)} ${result}  (target ${target})`);

export function report(measure: string, [ours, theirs]: [number, number], unit: string, target: string) {
  console.log(
    `${measure.padEnd(44)} ${(ours / theirs).toFixed(2)}  (${ours.toFixed(1)} against ${theirs.toFixed(1)} ${unit}; target ${target})`,
  );
}
