import type { Uploads } from "../protocol";
import { address } from "./secret";
import { readMessage } from "./socket";

/** Gives the server a file. It fails with the server's words for the mistake. */
export async function upload<Name extends keyof Uploads>(name: Name, file: File, signal?: AbortSignal): Promise<Uploads[Name]> {
  const answer = await fetch(address(`upload/${name}`, { file: file.name }), { method: "POST", body: file, signal });
  const body = await answer.text();
  if (!answer.headers.get("Content-Type")?.includes("json")) throw new Error(body.trim());
  const { error, result } = readMessage(body);
  if (error) throw new Error(error);
  return result as Uploads[Name];
}
