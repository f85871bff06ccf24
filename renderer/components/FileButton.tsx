import { Upload } from "lucide-react";
import { type ComponentProps, type ReactNode, useRef } from "react";
import { Button } from "./Button.tsx";

interface Props extends Omit<ComponentProps<typeof Button>, "onClick"> {
  /** The endings of file names, as in ".csv,.tsv". */
  accept: string;
  onFile: (file: File) => void;
}

export function FileButton({ accept, onFile, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  function take({ target }: { target: HTMLInputElement }): void {
    if (target.files?.[0]) onFile(target.files[0]);
    // So that the same file, once mended, can be chosen again.
    target.value = "";
  }
  return (
    <>
      <input ref={input} type="file" hidden accept={accept} onChange={take} />
      <Button icon={Upload} {...button} onClick={() => input.current?.click()} />
    </>
  );
}
