import { Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { encode } from "uqr";
import { ROLE_DUTIES, ROLES, type Role } from "../../../core/roles.ts";
import type { Output } from "../../../electron/protocol.ts";
import { copyText } from "../../client/clipboard.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { FieldInput } from "../../components/forms/FieldInput.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";

const QUIET_MODULES = 4;
const ROLE_OPTIONS = ROLES.map((role): [string, string] => [role, `${role}: ${ROLE_DUTIES[role]}`]);

interface Props {
  urls: string[];
  onClose: () => void;
}

export function NewKeyDialog({ urls, onClose }: Props): ReactNode {
  const adding = useAction("addKey");
  const [name, setName] = useState("");
  const [role, setRole] = useState<Role>("scanner");
  if (adding.output) return <ShownKey added={adding.output} urls={urls} onClose={onClose} />;
  return (
    <Dialog title="Add a key" onClose={onClose}>
      <Form onSend={() => adding.run({ name, role })}>
        <div className="body">
          <FieldInput
            field={{ name: "name", label: "Name", isRequired: true, hint: "The audit log names it, as in Bench 1." }}
            isFirst
            value={name}
            onChange={setName}
          />
          <FieldInput
            field={{ name: "role", label: "Role", options: ROLE_OPTIONS }}
            value={role}
            onChange={(own) => setRole(own as Role)}
          />
          <ActivityStatus of={adding} />
        </div>
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" blockedBy={adding.isRunning && BUSY}>
            Add it
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}

function QrCode({ text }: { text: string }): ReactNode {
  const { size, data } = encode(text, { ecc: "M", border: QUIET_MODULES });
  const modules = data.flatMap((row, y) => row.flatMap((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : [])));
  return (
    <svg
      className="qr-code"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="The link as a QR code"
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={modules.join("")} fill="#000" />
    </svg>
  );
}

function ShownKey({ added: { name, role, key }, urls, onClose }: Props & { added: Output<"addKey"> }): ReactNode {
  const [url, setUrl] = useState(urls[0]);
  const [isCopied, setCopied] = useState(false);
  const isShop = role === "storefront";
  const text = isShop ? key : `${url}#token=${key}`;
  return (
    <Dialog title={`The key of ${name}`} subtitle="It is shown only this once. Keep it secret." onClose={onClose}>
      <div className="body">
        {urls.length > 2 && (
          <FieldInput
            field={{ name: "url", label: "Address", options: urls.map((own) => [own, own]) }}
            value={url}
            onChange={setUrl}
          />
        )}
        {!isShop && <QrCode text={text} />}
        <label className="field">
          {isShop ? `The key, for ${url}api/v1` : "Open this link on the station, and bookmark it"}
          <textarea readOnly rows={2} value={text} />
        </label>
      </div>
      <footer>
        <Button icon={Copy} onClick={() => setCopied(copyText(text))} data-autofocus>
          {isCopied ? "Copied" : "Copy"}
        </Button>
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      </footer>
    </Dialog>
  );
}
