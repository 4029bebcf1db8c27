export interface ChecklistItem {
  text: string;
  isDone: boolean;
}

/** A checklist is kept in the description, as Markdown. */
export function checklistText(name: string, items: readonly ChecklistItem[]): string {
  const lines = items.map(({ text, isDone }) => `- [${isDone ? 'x' : ' '}] ${text}`);
  return [...(name ? [`### ${name}`] : []), ...lines].join('\n');
}

export function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join('\n\n');
}
