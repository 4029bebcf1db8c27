/** Where the web app shows a task. */
export function taskUrl(publicUrl: string, taskId: number): string {
  return `${publicUrl}/tasks?task=${taskId}`;
}
