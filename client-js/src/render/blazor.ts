// Served as viewport-hub/blazor.js. Tells a Blazor circuit what holds in its page.
import { connection, watchConnection } from '../bindings/connection.js';
import { describePage, holding } from './describe.js';

interface DotNetObject {
  invokeMethodAsync(method: string, ...values: unknown[]): Promise<unknown>;
}

let circuit: DotNetObject | undefined;
let told: string | undefined;

/** A page has one circuit at a time. That calls again after each reconnect, to hear what it has missed. */
export function follow(current: DotNetObject): void {
  circuit = current;
  told = undefined;
  tell();
}

async function tell(): Promise<void> {
  const [hub, hasAnswered] = connection();
  if (!circuit || !hub || !hasAnswered || told === holding()) return;
  told = holding();
  try {
    await circuit.invokeMethodAsync('Report', describePage(hub));
  } catch {
    // The circuit is away or over, which Blazor itself tells the user.
  }
}

watchConnection(tell);
