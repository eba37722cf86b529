import type { Uploads } from "../protocol";
import { address } from "./secret";
import { readMessage } from "./socket";

/** Gives the server a file. It fails with the server's words for the mistake. */
export async function upload<Name extends keyof Uploads>(name: Name, file: File, signal?: AbortSignal): Promise<Uploads[Name]> {
  // Under the page's own policy of no referrer, some browsers would give the origin as "null", which is refused.
  const request: RequestInit = { method: "POST", body: file, signal, referrerPolicy: "same-origin" };
  const answer = await fetch(address(`upload/${name}`, { file: file.name }), request).catch((error: unknown) => {
    throw signal?.aborted ? error : new Error("The file did not reach Sideband. It may be too large, or the connection lost.");
  });
  const body = await answer.text();
  if (!answer.headers.get("Content-Type")?.includes("json")) throw new Error(body.trim());
  const { error, result } = readMessage(body);
  if (error) throw new Error(error);
  return result as Uploads[Name];
}
