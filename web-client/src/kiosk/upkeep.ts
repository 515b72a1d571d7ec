import { isNotFound } from "../data/client";
import type { Venue } from "../data/records";
import { venueUrl } from "../data/venue-files";
import type { Visit } from "../state/visit";
import { saveCopy } from "./saved-copy";

/** Keeps a kiosk's saved copy complete, and moves it to new versions while nobody is using it. */
export class Upkeep {
  private savedVersion: string | undefined;
  private worker: ServiceWorkerRegistration | undefined;
  private newViewer = false;
  private busy = false;

  constructor(
    private readonly visit: Visit,
    /** The URLs, other than the venue's own, that the page needs to open. */
    private readonly lookups: URL[],
    private readonly isIdle: () => boolean,
  ) {}

  async start(): Promise<void> {
    if ("serviceWorker" in navigator) {
      const wasControlled = navigator.serviceWorker.controller !== null;
      navigator.serviceWorker.addEventListener("controllerchange", () => {
        this.newViewer = wasControlled;
      });
    } else {
      console.warn(
        "This kiosk will not work offline: browsers allow that on HTTPS or localhost only.",
      );
    }
    await this.check();
  }

  /** Whatever fails here is tried again at the next check, and the kiosk goes on as it is. */
  async check(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    try {
      if ((await this.refresh()) && this.isIdle()) location.reload();
    } catch (error) {
      console.warn("The kiosk could not refresh its saved copy.", error);
    } finally {
      this.busy = false;
    }
  }

  /** Whether there is something newer, ready to be shown. */
  private async refresh(): Promise<boolean> {
    const { files, venue, here } = this.visit;
    let latest: Venue;
    try {
      const signal = AbortSignal.timeout(30_000);
      latest = (await (await files.client.fetchLive(venueUrl(venue.id), signal)).json()) as Venue;
    } catch (error) {
      // The key has been withdrawn. Opening again discards the copy and asks for a new one.
      if (isNotFound(error) && files.client.key) return true;
      throw error;
    }

    if (here && latest.version !== this.savedVersion) {
      await saveCopy(files, latest, here.id, this.lookups);
      this.savedVersion = latest.version;
    }
    if ("serviceWorker" in navigator && import.meta.env.PROD) {
      if (this.worker) await this.worker.update();
      else this.worker = await navigator.serviceWorker.register("sw.js");
      await navigator.serviceWorker.ready;
      document.documentElement.dataset.saved = this.savedVersion;
    }
    return latest.version !== venue.version || this.newViewer;
  }
}
