/** What a request said that no field can hold. It goes into the new task's description. */

export function noteLeadTime(lead: string): string {
  return `Reminder wanted ${lead}.`;
}

export function leadTimeIn(description = ''): string {
  return /^Reminder wanted (.+)\.$/.exec(description)?.[1] ?? '';
}

export function noteAudience(who: string): string {
  return `Remind ${who}.`;
}

export function isAudienceNote(description = ''): boolean {
  return description.startsWith('Remind ');
}
