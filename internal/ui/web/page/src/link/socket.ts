import { Farewell, type Commands, type Message } from "../protocol";
import { address } from "./secret";
import { Store } from "./store";

/** A link is refused when the server has another secret, and ended when the program has quit. */
export type LinkState = "connecting" | "open" | "lost" | "refused" | "ended";

export const linkState = new Store<LinkState>("connecting");

const retryMs = 500;
/** The server speaks at least once a second. A network that has gone says nothing, and closes nothing. */
const silenceMs = 4000;
const notConnected = "The editor is not connected to Sideband.";

const waiting = new Map<number, (answer: Message) => void>();
const listeners = new Set<(message: Message) => void>();
let socket: WebSocket | undefined;
let lastID = 0;

/** Reads the server's JSON, in which null stands for an empty list. */
export function readMessage(json: string): Message {
  return JSON.parse(json, (_, value: unknown) => value ?? []) as Message;
}

/** Gives the listener each topic and each notice. */
export function onMessage(listener: (message: Message) => void): void {
  listeners.add(listener);
}

/** Calls a command. It fails with the server's words for the mistake. */
export function call<Name extends keyof Commands>(command: Name, args: Commands[Name]["args"]): Promise<Commands[Name]["result"]> {
  if (socket?.readyState !== WebSocket.OPEN) return Promise.reject(new Error(notConnected));
  const id = ++lastID;
  socket.send(JSON.stringify({ id, command, args }));
  return new Promise((resolve, reject) => {
    waiting.set(id, ({ error, result }) => (error ? reject(new Error(error)) : resolve(result as Commands[Name]["result"])));
  });
}

/** Sends a command that needs no answer. It is dropped while there is no connection. */
export function send<Name extends keyof Commands>(command: Name, args: Commands[Name]["args"]): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ command, args }));
}

/** Connects, and connects again whenever the connection is lost. */
export function connect(): void {
  const url = address("socket");
  url.protocol = url.protocol.replace("http", "ws");
  const opened = new WebSocket(url);
  const giveUp = (code?: number) => {
    clearTimeout(watchdog);
    opened.onopen = opened.onmessage = opened.onclose = null;
    opened.close();
    void retry(code);
  };
  let watchdog = setTimeout(giveUp, silenceMs);
  opened.onopen = () => (linkState.value = "open");
  opened.onclose = ({ code }) => giveUp(code);
  opened.onmessage = ({ data }: MessageEvent<string>) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(giveUp, silenceMs);
    receive(readMessage(data));
  };
  socket = opened;
}

function receive(message: Message): void {
  if (message.id === undefined) {
    for (const listener of listeners) listener(message);
    return;
  }
  waiting.get(message.id)?.(message);
  waiting.delete(message.id);
}

async function retry(code?: number): Promise<void> {
  for (const answer of waiting.values()) answer({ error: notConnected });
  waiting.clear();
  if (code === Farewell) linkState.value = "ended";
  else if (linkState.value === "open" || linkState.value === "connecting") linkState.value = "lost";
  await untilAdmitted();
  connect();
}

/**
 * Asks with plain requests until the server is back and takes the secret. A browser does not say why a socket
 * failed to open, and after each one that fails Firefox holds the next back for longer, up to a minute.
 */
async function untilAdmitted(): Promise<void> {
  const forbidden = 403;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, retryMs));
    const answer = await fetch(address("./"), { method: "HEAD", signal: AbortSignal.timeout(silenceMs) }).catch(() => undefined);
    if (answer?.ok) return;
    if (answer?.status === forbidden) linkState.value = "refused";
  }
}
