import { problemKind, type Phrase } from '../problems/finding';

/** A wrong command line. It ends the run before any file is touched. */
export class UsageError extends Error {
  constructor(readonly phrase: Phrase) {
    super(phrase.en);
  }
}

const NO_ACCESS = {
  ru: 'нет доступа. Проверьте права и закройте файл в других программах',
  en: 'access is denied. Check the permissions, and close the file in other programs',
};
const CAUSES: Record<string, Phrase> = {
  ENOENT: { ru: 'такого файла или папки нет. Проверьте путь', en: 'there is no such file or folder. Check the path' },
  ENOSPC: { ru: 'на диске нет места. Освободите его', en: 'the disk is full. Free some space' },
  EISDIR: { ru: 'это папка. Укажите имя файла', en: 'it is a folder. Name a file' },
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  EBUSY: NO_ACCESS,
  EROFS: NO_ACCESS,
};

function causeOf(error: unknown): Phrase {
  const { code = String(error) } = error as NodeJS.ErrnoException;
  return (
    CAUSES[code] ?? {
      ru: `ошибка системы ${code}. Проверьте путь и диск`,
      en: `system error ${code}. Check the path and the disk`,
    }
  );
}

interface FileError {
  path: string;
  error: unknown;
}

export const cannotRead = problemKind<FileError>({
  id: 'file-unreadable',
  severity: 'error',
  about: 'Файл не удаётся открыть.',
  message: {
    ru: ({ path, error }) => `Не удаётся прочитать ${path}: ${causeOf(error).ru}.`,
    en: ({ path, error }) => `Cannot read ${path}: ${causeOf(error).en}.`,
  },
});

export const cannotWrite = problemKind<FileError>({
  id: 'file-unwritable',
  severity: 'error',
  about: 'Результат не удаётся записать; прежний файл не тронут.',
  message: {
    ru: ({ path, error }) => `Не удаётся записать ${path}: ${causeOf(error).ru}.`,
    en: ({ path, error }) => `Cannot write ${path}: ${causeOf(error).en}.`,
  },
});

export const nothingFound = problemKind({
  id: 'no-input',
  severity: 'error',
  about: 'В папке или по маске нет подходящих файлов.',
  message: {
    ru: () => 'Подходящих файлов не найдено. Проверьте папку или маску.',
    en: () => 'No suitable file was found. Check the folder or the pattern.',
  },
});

export const outputExists = problemKind<{ path: string }>({
  id: 'output-exists',
  severity: 'error',
  about: 'Файл результата уже существует.',
  message: {
    ru: ({ path }) => `Файл ${path} уже существует. Укажите другое имя (-o) или разрешите замену (--force).`,
    en: ({ path }) => `${path} already exists. Give another name (-o), or allow it to be replaced (--force).`,
  },
});

export const outputClash = problemKind<{ path: string; other?: string }>({
  id: 'output-clash',
  severity: 'error',
  about: 'Два исходных файла дают один результат, или результат заменил бы исходный файл.',
  message: {
    ru: ({ path, other }) =>
      other
        ? `В ${path} записывался бы и результат для ${other}. Переименуйте один из файлов или обработайте их по отдельности.`
        : `Результат ${path} заменил бы исходный файл. Укажите другое имя.`,
    en: ({ path, other }) =>
      other
        ? `${other} would be written to ${path} as well. Rename one of them, or run them apart.`
        : `The output ${path} would replace an input. Give another name.`,
  },
});

export const outOfMemory = problemKind({
  id: 'out-of-memory',
  severity: 'error',
  about: 'Для файла не хватило памяти.',
  message: {
    ru: () => 'Не хватило памяти. Разделите данные или дайте больше: NODE_OPTIONS=--max-old-space-size=8192.',
    en: () => 'Out of memory. Split the data, or allow more: NODE_OPTIONS=--max-old-space-size=8192.',
  },
});

export const internalError = problemKind<unknown>({
  id: 'internal-error',
  severity: 'error',
  about: 'Сбой в самой программе.',
  message: {
    ru: (error) => `Сбой программы (${String(error)}). Сообщите о нём разработчикам и приложите файл.`,
    en: (error) => `The program failed (${String(error)}). Please report it, with the file.`,
  },
});
