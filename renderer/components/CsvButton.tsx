import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { type ComponentProps, type ReactNode, useContext } from "react";
import type { Input } from "../../electron/protocol.ts";
import { callOperation } from "../client/call.ts";
import { saveFile } from "../client/save-file.ts";
import { showToast } from "../client/toast.ts";
import { WarehouseContext } from "../hooks/operations.ts";
import { BUSY, Button } from "./Button.tsx";

export type CsvRows = Input<"csvFile">["rows"];

interface Props extends ComponentProps<typeof Button> {
  name: string;
  rows: () => CsvRows | Promise<CsvRows>;
}

export function CsvButton({ name, rows, blockedBy, children, ...button }: Props): ReactNode {
  const warehouse = useContext(WarehouseContext);
  const { mutate, isPending } = useMutation({
    mutationFn: async () => callOperation(warehouse, "csvFile", { name, rows: await rows() }),
    onSuccess: saveFile,
    onError: (error) => showToast(`${name} was not made. ${error.message}`),
  });
  return (
    <Button small icon={Download} {...button} blockedBy={isPending ? BUSY : blockedBy} onClick={() => mutate()}>
      {isPending ? "Exporting…" : children}
    </Button>
  );
}
