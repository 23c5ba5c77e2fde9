/** Hands out names that differ from each other: `Деталь`, `Деталь (2)`. */
export class UniqueNames {
  /** For each name that is in use, the highest serial that it has been given. The bare name counts as 1. */
  private readonly lastSerials = new Map<string, number>();

  /** Returns the name, with a serial if it is already in use. Names in different scopes do not clash. */
  claim(name: string, scope = ''): string {
    const key = scope + name;
    const lastSerial = this.lastSerials.get(key);
    if (lastSerial === undefined) {
      this.lastSerials.set(key, 1);
      return name;
    }
    let serial = lastSerial + 1;
    while (this.lastSerials.has(`${key} (${serial})`)) serial++;
    this.lastSerials.set(key, serial);
    this.lastSerials.set(`${key} (${serial})`, 1);
    return `${name} (${serial})`;
  }
}
