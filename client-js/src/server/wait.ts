/** The call goes on after the wait, so that a later render gains by it. */
export async function waitAtMost(pending: Promise<unknown> | undefined, milliseconds: number): Promise<void> {
  if (!pending || milliseconds <= 0) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([pending, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))]);
  clearTimeout(timer);
}
