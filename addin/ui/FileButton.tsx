import { useRef, type ReactNode } from 'react';
import type { NamedFile } from '../../src/live';

export interface ChosenFile {
  name: string;
  /** Without its extension. */
  stem: string;
  read: () => Promise<NamedFile>;
}

export const chosenFile = (file: File): ChosenFile => ({
  name: file.name,
  stem: file.name.replace(/\.\w+$/, ''),
  read: async () => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }),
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
