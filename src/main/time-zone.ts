import { statSync } from 'node:fs';

/** The link or file behind it is replaced when Linux or macOS is given another zone. */
const ZONE_FILE = '/etc/localtime';

function versionOf(file: string): string {
  try {
    const { ino, mtimeMs } = statSync(file);
    return `${ino} ${mtimeMs}`;
  } catch {
    return '';
  }
}

/** A winter's and a summer's day, so that the beginning of summer time is no change of zone. */
const offsets = (year: number): string =>
  [0, 6].map((month) => new Date(Date.UTC(year, month)).getTimezoneOffset()).join();

/** Node reads the system's time zone once. Touching TZ makes it look again, also for threads that start later. */
function forgetZone(): void {
  const { TZ } = process.env;
  if (TZ === undefined) delete process.env.TZ;
  else process.env.TZ = TZ;
}

/** Keeps local time in step with the system's time zone. */
export class ZoneWatch {
  private readonly year = new Date().getFullYear();
  private version = versionOf(ZONE_FILE);
  private offsets = offsets(this.year);

  /** Tells whether local time has moved since the last look. */
  look(): boolean {
    const version = versionOf(ZONE_FILE);
    // Finding the zone can mean a search through all zone files, so it is done only when needed.
    if (version !== this.version || process.platform === 'win32') forgetZone();
    this.version = version;
    const before = this.offsets;
    this.offsets = offsets(this.year);
    return this.offsets !== before;
  }
}
