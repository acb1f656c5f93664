import { randomUUID } from "node:crypto";
import { type FileHandle, mkdir, open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../src/input/error.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  ENAMETOOLONG: "the name is too long",
  ERR_INVALID_ARG_VALUE: "no file can have this name",
};

/** A fault of the file system as an InputError that names its cause. Other errors pass unchanged. */
export function fileError(error: unknown, action: "read" | "write", file: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code ?? ""] ?? (syscall === undefined ? undefined : message);
  return cause === undefined ? error : new InputError(`cannot ${action} it: ${cause}.`, { file });
}

async function readUpTo(handle: FileHandle, limit: number): Promise<Uint8Array | null> {
  if ((await handle.stat()).size > limit) return null;
  // A pipe does not tell its size.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of handle.createReadStream({ autoClose: false, highWaterMark: 2 ** 20 })) {
    size += chunks[chunks.push(chunk) - 1]!.length;
    if (size > limit) return null;
  }
  return Buffer.concat(chunks);
}

/** The bytes of a user's file, which may hold at most `limit` of them. `kind` says what it should be. */
export async function readInput(file: string, limit: number, kind: string): Promise<Uint8Array> {
  try {
    const handle = await open(file);
    const bytes = await readUpTo(handle, limit).finally(() => handle.close());
    if (bytes !== null) return bytes;
  } catch (error) {
    throw fileError(error, "read", file);
  }
  throw new InputError(`larger than ${limit.toLocaleString("en-US")} bytes, the limit for ${kind}.`, {
    file,
  });
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw fileError(error, "write", folder);
  });
}

type Chunk = string | Uint8Array;

/** Writes a file whole or not at all: under another name first, which is changed once it is on the disk. */
export async function writeWhole(
  file: string,
  content: Chunk | Iterable<Chunk> | AsyncIterable<Chunk>,
): Promise<void> {
  await makeFolder(dirname(file));
  const draft = join(dirname(file), `.${randomUUID()}.part`);
  const chunks = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  try {
    const handle = await open(draft, "wx");
    try {
      for await (const chunk of chunks) await handle.writeFile(chunk);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw fileError(error, "write", file);
  }
}
