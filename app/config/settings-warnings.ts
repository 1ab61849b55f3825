import type { AuditTrail } from '../audit/audit.ts';
import { describeProblem, type FileProblem } from '../files/yaml-file.ts';
import type { Memory } from '../memory/memory.ts';
import { message, type Message } from '../text/message.ts';
import type { Settings } from './settings.ts';

const ACCEPTED = 'accepted-warnings';

const byFileName = (warning: FileProblem): FileProblem => ({ ...warning, file: warning.file.replace(/^.*[\\/]/, '') });

/** Without the line or the folder, which move while the warning stays the same. */
const identityOf = (warning: FileProblem) => JSON.stringify([byFileName(warning).file, warning.path, warning.message]);

/** The settings' warnings, and which of them an engineer has checked. */
export class SettingsWarnings {
  /** Kept here, as the state is drawn while a panel is powered and must not read the database. */
  private accepted: Set<string>;

  constructor(
    private readonly settings: () => Pick<Settings, 'warnings'>,
    private readonly memory: Memory,
    private readonly audit: AuditTrail,
  ) {
    this.accepted = new Set(memory.get<string[]>(ACCEPTED));
  }

  list(): (FileProblem & { accepted: boolean })[] {
    return this.settings().warnings.map((warning) => ({
      ...byFileName(warning),
      accepted: this.accepted.has(identityOf(warning)),
    }));
  }

  /** One line for the warning bar, while any warning is not accepted. */
  troubles(): Message[] {
    const open = this.open();
    return open[0] ? [message('trouble.slips', { count: open.length, detail: describeProblem(open[0]) })] : [];
  }

  accept(who: string): void {
    const open = this.open();
    if (open.length === 0) return;
    const identities = this.settings().warnings.map(identityOf);
    const subject = [...new Set(open.map(({ file }) => file))].join(', ');
    this.audit.record({ who, action: 'warnings-accepted', subject, after: open.map(describeProblem).join('\n') }, () =>
      this.memory.set(ACCEPTED, identities),
    );
    this.accepted = new Set(identities);
  }

  private open(): FileProblem[] {
    return this.list().filter(({ accepted }) => !accepted);
  }
}
