/** The server did not answer, or its proxy answered for it. */
export class Unreachable extends Error {}

/** The server answered with a problem document. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    readonly type: string,
  ) {
    super(`The server answered ${String(status)} ${type}`);
  }
}

export function isNotFound(error: unknown): error is Refused {
  return error instanceof Refused && error.status === 404;
}

/** A URL of the HTTP interface. It is relative to the page, so a path prefix needs no setting. */
export function apiUrl(...segments: string[]): URL {
  return new URL(`v1/${segments.map(encodeURIComponent).join("/")}`, location.href);
}

/** Whether the answer at a URL never changes: a store file, or one asked for by version. */
export function isImmutable(url: URL): boolean {
  return /\/files\/[^/]+$/.test(url.pathname) || url.searchParams.has("version");
}

/** How long a kiosk waits for a silent server before it uses its saved copy. */
const PATIENCE_MS = 4000;

/** Fetches from the server with a private venue's key, and from a kiosk's saved copy. */
export class Client {
  key: string | undefined;

  constructor(readonly saved?: Cache) {}

  async json<T>(url: URL): Promise<T> {
    const response = await this.fetch(url);
    try {
      return (await response.json()) as T;
    } catch (cause) {
      // A connection that drops in the middle of a body fails with a TypeError.
      throw cause instanceof TypeError ? new Unreachable(url.pathname, { cause }) : cause;
    }
  }

  async fetch(url: URL, signal?: AbortSignal): Promise<Response> {
    const copy = await this.saved?.match(url, { ignoreVary: true });
    if (!copy) return this.fetchLive(url, signal);
    if (isImmutable(url)) return copy;
    try {
      return await this.fetchLive(url, AbortSignal.timeout(PATIENCE_MS));
    } catch (error) {
      if (error instanceof Unreachable) return copy;
      throw error;
    }
  }

  async fetchLive(url: URL, signal?: AbortSignal): Promise<Response> {
    const headers: HeadersInit = this.key ? { Authorization: `Bearer ${this.key}` } : {};
    let response: Response;
    try {
      response = await fetch(url, {
        headers,
        signal: signal ?? null,
        cache: isImmutable(url) ? "default" : "no-cache",
      });
    } catch (cause) {
      throw new Unreachable(url.pathname, { cause });
    }
    if (response.ok) return response;
    if (response.status >= 500 || response.status === 429) throw new Unreachable(url.pathname);
    const problem = (await response.json().catch(() => ({}))) as { type?: string };
    throw new Refused(response.status, problem.type ?? "");
  }
}
