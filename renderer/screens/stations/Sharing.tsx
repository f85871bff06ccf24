import { Download } from "lucide-react";
import { type ReactNode, useContext, useState } from "react";
import { shortDate } from "../../../core/dates.ts";
import type { Output } from "../../../electron/protocol.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { FieldInput } from "../../components/forms/FieldInput.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { ActivityStatus, Notice } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { StationContext } from "../../hooks/useMay.ts";
import { CertificateDialog } from "./CertificateDialog.tsx";

export function Sharing({ settings, addresses, hasGivenCertificate, listening }: Output<"sharing">): ReactNode {
  const saving = useAction("setSharing");
  const isStation = useContext(StationContext) !== null;
  const [address, setAddress] = useState(settings.address);
  const [port, setPort] = useState(String(settings.port));
  const [isReplacing, setReplacing] = useState(false);
  const { urls = [], certificate, fault, isFixed } = listening ?? {};
  const isOn = isFixed || settings.isOn;
  const labels: Record<string, string> = {
    "0.0.0.0": "Every network of this computer",
    "127.0.0.1": "This computer only",
  };
  const options = [...new Set(["0.0.0.0", ...addresses, address, "127.0.0.1"])].map((own): [string, string] => [
    own,
    labels[own] ?? own,
  ]);
  return (
    <>
      <Form className="panel" onSend={() => saving.run({ isOn: !isOn, address, port: Number(port) })}>
        <header>
          <h2>Sharing</h2>
          <span className="muted grow" role="status">
            {!isOn
              ? "Off. No other device can reach this warehouse."
              : urls.length > 0
                ? `On, at ${urls[0]}`
                : !fault && "Starting…"}
            {isOn && isStation && !isFixed && " Stopping it ends this station's connection too."}
          </span>
          <Button
            small
            look={isOn ? "plain" : "primary"}
            type="submit"
            blockedBy={
              isFixed
                ? "It was started with “serve --listen”, and is shared until that stops."
                : saving.isRunning && BUSY
            }
          >
            {isOn ? "Stop sharing" : "Start sharing"}
          </Button>
        </header>
        <ActivityStatus of={saving} />
        {isOn && fault && <Notice tone="error">{fault} To change the address or the port, first stop sharing.</Notice>}
        {!isOn && (
          <div className="form-grid settings">
            <FieldInput
              field={{ name: "address", label: "Share it on", options }}
              value={address}
              onChange={setAddress}
            />
            <FieldInput
              field={{ name: "port", label: "Port", type: "number", isRequired: true }}
              value={port}
              onChange={setPort}
            />
          </div>
        )}
        <footer>
          <span className="muted grow about">
            {certificate?.isMade
              ? `Each device has to trust this certificate once. It lasts until ${shortDate(certificate.validUntil)}. SHA-256: ${certificate.fingerprint}`
              : certificate
                ? `Your own certificate is in use, and lasts until ${shortDate(certificate.validUntil)}.`
                : isFixed
                  ? "On a loopback address it is plain HTTP."
                  : `Stations connect by HTTPS, with ${hasGivenCertificate ? "your own certificate" : "a certificate that Rental Desk makes"}.`}
          </span>
          {certificate?.isMade && (
            <Button
              small
              icon={Download}
              onClick={() => saveFile({ name: "rental-desk.crt", bytes: new TextEncoder().encode(certificate.pem) })}
            >
              Save the certificate
            </Button>
          )}
          {!isFixed && (
            <Button small onClick={() => setReplacing(true)}>
              Use another certificate
            </Button>
          )}
        </footer>
      </Form>
      {isReplacing && <CertificateDialog hasGiven={hasGivenCertificate} onClose={() => setReplacing(false)} />}
    </>
  );
}
