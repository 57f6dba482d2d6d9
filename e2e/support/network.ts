// A network that is slow, or that fails after the server has done its work. Both act on POSTs alone.

/** The next action reaches the server, and its answer is lost. Previews of Markdown are left alone. */
export async function loseAnswer(page) {
  let isLost = false;
  await page.route("**", async (route) => {
    if (isLost || !route.request().postData()?.includes("_once")) return route.fallback();
    isLost = true;
    await route.fetch({ headers: await route.request().allHeaders() });
    await route.abort();
  });
}

/** Holds back every POST until the function that it gives is called. */
export async function holdAnswers(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**", async (route) => {
    if (route.request().method() === "POST") await released;
    await route.fallback();
  });
  return release;
}
