// Which files of a folder or an archive hold its points.

import { PACKED_SUFFIX } from '../sources/gzip.ts';
import { formatByExtension } from './registry.ts';
import { extensionOf } from './shared/extension.ts';

export const ARCHIVE_EXTENSIONS = ['.zip', '.kmz', '.npz'];

/** What Spark, Hadoop, Delta Lake and macOS leave beside data. */
const JOB_FILE = /^_(SUCCESS|_MACOSX|delta_log|(common_|spark_)?metadata|temporary|logs|started_|committed_)/;

/** Text files that are surely notes, and those whose name only has such a word in it. */
const NOTE = /^(read[-_ ]?me|licen[cs]es?|copying|copyright|notice|changelog|authors|citation)\.txt$/i;
const LIKELY_NOTE =
  /(^|[^a-z])(read[-_ ]?me|(un)?licen[cs]e)[^a-z].*txt$|(^|\.)(notes?|changes|version|credits|terms|requirements|metadata|manifest|rights|citations|checksums?|(md5|sha\d+)sums?)\.txt$/i;
const DESCRIPTION =
  /^(meta(data)?|manifest|(data)?package|schema|dataset[-_](info|metadata|description)|ept|tileset|licen[cs]e)\.json$|[-_.]metadata\.json$/i;

/** So many files are named in a warning. */
const NAMED_FILES = 3;

const REASONS = {
  underscore: 'a name that starts with _ marks a job file',
  note: 'such a name marks a note or a description',
  recent: 'files of other formats lie in the same place',
  nested: 'an archive inside an archive is not opened',
};

/** Collects the members of one folder or archive that are to be read, and says which were left out. */
export class Members<Member> {
  private readonly original: Member[] = [];
  private readonly recent: Member[] = [];
  private readonly leftOut = new Map<keyof typeof REASONS, { names: string[]; count: number }>();
  private readonly nameOf: (member: Member) => string;
  private readonly isArchive: boolean;

  constructor(nameOf: (member: Member) => string, isArchive: boolean) {
    this.nameOf = nameOf;
    this.isArchive = isArchive;
  }

  /** Whether a file or folder of this name is passed over without a word. */
  static isHidden(name: string): boolean {
    return name.startsWith('.') || JOB_FILE.test(name);
  }

  /** Whether a file of this name could be read. */
  static isReadable(name: string): boolean {
    return formatByExtension(name) !== undefined || ARCHIVE_EXTENSIONS.includes(extensionOf(name));
  }

  /** Takes a readable file. `steps` are the names of the folders that lead to it, and then its own. */
  add(member: Member, steps: string[]): void {
    const name = steps[steps.length - 1];
    const format = formatByExtension(name);
    const plain = name.replace(PACKED_SUFFIX, '');
    if (NOTE.test(plain)) return;
    // A partition's folder, such as _day=3, holds data whatever its column is called.
    if (steps.some((step) => step.startsWith('_') && !step.includes('='))) this.leaveOut('underscore', member);
    else if (LIKELY_NOTE.test(plain) || DESCRIPTION.test(plain)) this.leaveOut('note', member);
    else if (!format && this.isArchive) this.leaveOut('nested', member);
    else if (format?.original && (this.isArchive || !/\.zst$/i.test(name))) this.original.push(member);
    else this.recent.push(member);
  }

  /**
   * The members to read. Files of the original formats come first, so that a tile index or a preview beside them never
   * changes a folder's hull. In an archive, mere .txt and .json files are more likely to describe the rest.
   */
  chosen(place: string, onWarning?: (warning: string) => void): Member[] {
    const { original, recent } = this;
    const isText = (member: Member): boolean => ['.txt', '.json'].includes(extensionOf(this.nameOf(member)));
    const takesRecent = recent.length > 0 && (this.isArchive ? original.every(isText) : original.length === 0);
    for (const member of takesRecent ? original : recent) this.leaveOut('recent', member);
    const advice = this.isArchive ? 'unpack the archive and name it' : 'name it';
    for (const [reason, { names, count }] of this.leftOut) {
      const list = names.join(', ') + (count > names.length ? ` and ${count - names.length} more` : '');
      onWarning?.(`${place}: left out ${list}, since ${REASONS[reason]}. To read such a file, ${advice}.`);
    }
    return takesRecent ? recent : original;
  }

  private leaveOut(reason: keyof typeof REASONS, member: Member): void {
    const files = this.leftOut.get(reason) ?? { names: [], count: 0 };
    this.leftOut.set(reason, files);
    if (files.count++ < NAMED_FILES) files.names.push(JSON.stringify(this.nameOf(member)));
  }
}
