import { type ReactNode, useState } from "react";
import type { OpenedFile } from "../../client/open-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { FileButton } from "../../components/FileButton.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";

const MOST_BYTES = 2 ** 20;
const PARTS = { cert: "Certificate", key: "Private key" };

export function CertificateDialog({ hasGiven, onClose }: { hasGiven: boolean; onClose: () => void }): ReactNode {
  const saving = useAction("setCertificate");
  const [files, setFiles] = useState<Partial<Record<keyof typeof PARTS, OpenedFile>>>({});
  const { cert, key } = files;
  return (
    <Dialog
      title="Use your own certificate"
      subtitle="Both files are in the PEM format. Stations' links will have its name."
      onClose={onClose}
    >
      <div className="body">
        {(["cert", "key"] as const).map((part) => (
          <div key={part} className="row">
            <FileButton
              accept=".pem,.crt,.cer,.key"
              mostBytes={MOST_BYTES}
              onFile={(file) => setFiles({ ...files, [part]: file })}
            >
              {PARTS[part]}
            </FileButton>
            <span className="muted clipped">{files[part]?.name ?? "No file is chosen."}</span>
          </div>
        ))}
        <ActivityStatus of={saving} />
      </div>
      <footer>
        {hasGiven && <Button onClick={() => saving.run({ files: null }, onClose)}>Use Rental Desk's own</Button>}
        <Button onClick={onClose}>Cancel</Button>
        <Button
          look="primary"
          blockedBy={!cert || !key ? "Choose both files." : saving.isRunning && BUSY}
          onClick={() => cert && key && saving.run({ files: { cert, key } }, onClose)}
        >
          Use it
        </Button>
      </footer>
    </Dialog>
  );
}
