import { Download, ListChecks, LoaderCircle } from "lucide-react";
import { type ReactNode, useContext, useState, useSyncExternalStore } from "react";
import type { Screen } from "../../core/screens.ts";
import type { Job } from "../client/jobs.ts";
import { jobList } from "../client/jobs.ts";
import { goTo } from "../client/place.ts";
import { saveFile } from "../client/save-file.ts";
import { Button } from "../components/Button.tsx";
import { Dialog } from "../components/Dialog.tsx";
import { ErrorNotice, Working } from "../components/states.tsx";
import { WarehouseContext } from "../hooks/operations.ts";

/** The one place that shows every job, running or finished. */
export function Jobs(): ReactNode {
  const jobs = useSyncExternalStore(jobList.subscribe, jobList.read);
  const [isOpen, setOpen] = useState(false);
  const running = jobs.filter((job) => job.state === "running").length;
  const unseen = jobs.filter((job) => !job.isSeen || job.file);
  const failed = unseen.filter((job) => job.error).length;
  function close(): void {
    for (const { id } of unseen) jobList.update(id, { isSeen: true });
    setOpen(false);
  }
  function show(screen: Screen): void {
    close();
    goTo(screen);
  }
  return (
    <>
      <Button look="quiet" action="jobs" icon={running > 0 ? LoaderCircle : ListChecks} onClick={() => setOpen(true)}>
        Jobs{" "}
        <span aria-live="polite">
          {running > 0 ? (
            <span className="badge accent">{running} running</span>
          ) : (
            unseen.length > 0 && (
              <span className={`badge ${failed ? "bad" : "good"}`}>
                {failed ? `${failed} failed` : `${unseen.length} ready`}
              </span>
            )
          )}
        </span>
      </Button>
      {isOpen && (
        <Dialog title="Jobs" subtitle="A job goes on while you work on other screens." onClose={close}>
          <div className="body">
            {jobs.length === 0 && (
              <p className="muted">Proposals, files, simulations and other long work are listed here.</p>
            )}
            {jobs.map((job) => (
              <JobRow key={job.id} job={job} onShow={show} />
            ))}
          </div>
          <footer>
            <Button data-autofocus onClick={close}>
              Done
            </Button>
          </footer>
        </Dialog>
      )}
    </>
  );
}

function JobRow({ job, onShow }: { job: Job; onShow: (screen: Screen) => void }): ReactNode {
  const { id, title, state, progress, outcome, error, file, screen } = job;
  const isHere = job.warehouse === useContext(WarehouseContext);
  return (
    <section className="row" aria-label={title}>
      <div className="grow">
        <h3>
          {title} {!isHere && <span className="muted">in the {job.warehouse === "demo" ? "demo" : "warehouse"}</span>}
        </h3>
        {state === "running" ? (
          <Working progress={progress} onCancel={job.cancel} />
        ) : error ? (
          <ErrorNotice error={error} />
        ) : (
          <p className="muted">{outcome}</p>
        )}
      </div>
      {file && (
        <Button
          small
          look="primary"
          icon={Download}
          onClick={() => {
            saveFile(file);
            jobList.update(id, { file: undefined });
          }}
        >
          Save the file
        </Button>
      )}
      {state === "done" && !file && isHere && (
        <Button small onClick={() => onShow(screen)}>
          Show
        </Button>
      )}
    </section>
  );
}
