import { once } from "node:events";
import path from "node:path";
import type { FSWatcher } from "chokidar";
import { Dependencies } from "./dependencies.js";
import type { Touched } from "./host.js";

export interface WatchOptions {
  /** Generates, reports its own problems, and gives its host's `touched`, after a failure too. */
  readonly run: () => Promise<Touched>;
  /** For what `run` throws, and for faults of the watcher. Watching goes on. */
  readonly onError: (error: unknown) => void;
  /** Called whenever a run is over and its inputs are being watched. */
  readonly onIdle?: () => void;
  /** How long files must be left alone before a run, in milliseconds. */
  readonly quietTime?: number;
}

const QUIET_TIME = 80;

/** Runs now, and again whenever an input or any sidecar below `root` changes. Runs never overlap. */
export async function watchProject(
  root: string,
  options: WatchOptions,
): Promise<{ close(): Promise<void> }> {
  const { watch } = await import("chokidar");
  const base = path.resolve(root);
  const changed = new Set<string>();
  let dependencies = new Dependencies(base, { files: new Set(), searches: [] });
  let watching: { watcher: FSWatcher; signature: string } | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  const schedule = (files: readonly string[]): void => {
    if (isClosed) return;
    for (const file of files) changed.add(file);
    clearTimeout(timer);
    timer = setTimeout(() => {
      work = work.then(runIfAffected).catch(options.onError);
    }, options.quietTime ?? QUIET_TIME);
  };

  const runIfAffected = async (): Promise<void> => {
    const files = [...changed];
    changed.clear();
    if (!isClosed && dependencies.areAffectedBy(files)) await runAndFollow();
  };

  const runAndFollow = async (): Promise<void> => {
    const started = Date.now();
    try {
      dependencies = new Dependencies(base, await options.run());
    } catch (error) {
      options.onError(error);
    }
    const signature = dependencies.signature();
    if (signature !== watching?.signature) {
      const earlier = watching?.watcher;
      watching = { watcher: await startWatcher(), signature };
      await earlier?.close();
      // Inputs that are new to this run were not being watched while it read them.
      schedule(dependencies.changedBetween(started, Date.now()));
    }
    options.onIdle?.();
  };

  const startWatcher = async (): Promise<FSWatcher> => {
    const watcher = watch(dependencies.folders(), {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file, stats) => !dependencies.covers(path.resolve(file), stats?.isFile() ?? false),
    });
    watcher.on("all", (_, file) => schedule([path.resolve(file)]));
    watcher.on("error", options.onError);
    // An error before that has been reported above.
    await once(watcher, "ready").catch(() => undefined);
    return watcher;
  };

  let work = runAndFollow();
  await work;
  return {
    async close() {
      isClosed = true;
      clearTimeout(timer);
      await work;
      await watching?.watcher.close();
    },
  };
}
