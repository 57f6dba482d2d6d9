import { startStack } from "@/scripts/stack";

export default async function setup() {
  const stack = await startStack();
  Object.assign(process.env, stack.env);
  return stack.stop;
}
