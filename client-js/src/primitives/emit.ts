/** Runs a user's callback. What it throws becomes an uncaught error of the page, and stops nothing else. */
export function safely(callback: () => unknown): void {
  try {
    callback();
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

/** Calls each of `due` that is still subscribed when its turn comes. */
export function emit<Subscription>(
  subscribed: Set<Subscription>,
  due: Subscription[],
  call: (subscription: Subscription) => unknown,
): void {
  for (const subscription of due) if (subscribed.has(subscription)) safely(() => call(subscription));
}
