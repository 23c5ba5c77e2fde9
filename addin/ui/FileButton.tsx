import { useRef, type ReactNode } from 'react';

export interface ChosenFile {
  /** Without its extension. */
  stem: string;
  read: () => Promise<Uint8Array>;
}

export const chosenFile = (file: File): ChosenFile => ({
  stem: file.name.replace(/\.\w+$/, ''),
  read: async () => new Uint8Array(await file.arrayBuffer()),
});

/** Gives any button a file dialog. Files are known by content, so none is filtered out. */
export function FileButton({
  onFile,
  children,
}: {
  onFile: (file: ChosenFile) => void;
  children: (open: () => void) => ReactNode;
}) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      {children(() => input.current?.click())}
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const [file] = currentTarget.files ?? [];
          if (file) onFile(chosenFile(file));
          currentTarget.value = '';
        }}
      />
    </>
  );
}
