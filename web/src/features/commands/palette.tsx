import { Circle, CircleCheck, CornerDownRight, FileText, type LucideIcon, MessageCircle, Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Autocomplete, Header, Input, Menu, MenuSection, TextField, useFilter } from 'react-aria-components';
import { useNavigate } from 'react-router';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useSearch } from '../../data/search.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { t } from '../../ui/i18n.ts';
import { MenuItem } from '../../ui/menu.tsx';
import { chatPath, titleOf } from '../chat/threads.ts';
import { matchGroups, placeInFile } from '../search/match-groups.ts';
import { groupTitles, useCommandGroups } from './registry.tsx';

interface Entry {
  id: string;
  title: string;
  icon?: LucideIcon;
  keys?: string;
  run?(): void;
}

export function Palette({ onClose }: { onClose(): void }): ReactNode {
  const navigate = useNavigate();
  const { contains } = useFilter({ sensitivity: 'base' });
  const [text, setText] = useState('');
  const commandGroups = useCommandGroups(({ run, hideInPalette }) => run !== undefined && !hideInPalette);
  const { tasks, further, threads, isSearching, error } = useSearch(text);

  function taskEntry({ id, title, status }: Task): Entry {
    const icon = status === 'Completed' ? CircleCheck : Circle;
    return { id: `task/${id}`, title, icon, run: () => navigate(`/tasks/${id}`) };
  }

  const words = text.trim().split(/\s+/);
  const groups: [string, Entry[]][] = [
    ...commandGroups.map(([group, commands]): [string, Entry[]] => [
      t(groupTitles[group]),
      commands
        .filter(({ title }) => words.every((word) => contains(title, word)))
        .map((command) => ({ ...command, id: `${group}/${command.title}` })),
    ]),
    [t('Matching tasks'), tasks.map(taskEntry)],
    [
      t('Matching conversations'),
      threads.map((thread) => ({
        id: thread.id,
        title: titleOf(thread),
        icon: MessageCircle,
        run: () => navigate(chatPath(thread.id)),
      })),
    ],
    // Last, so that their arrival moves nothing. Enter must not open a match for an earlier text.
    ...(further.isSearching ? [] : matchGroups(further)).map(([group, results]): [string, Entry[]] => [
      group,
      results.map(({ task, file }) => ({
        ...taskEntry(task),
        ...(file && { icon: FileText, title: `${task.title} (${placeInFile(file)})` }),
        id: `further/${task.id}`,
      })),
    ]),
  ];
  const shown = groups.filter(([, entries]) => entries.length > 0);

  function choose({ run }: Entry): void {
    onClose();
    // Waits for the dialog to restore the focus, so that the command can move it.
    requestAnimationFrame(() => setTimeout(() => run?.()));
  }

  return (
    <Dialog bare wide title={t('Search and commands')} onClose={onClose}>
      <Autocomplete inputValue={text} onInputChange={setText}>
        <TextField
          aria-label={t('Search tasks, conversations and commands')}
          autoFocus
          className="flex items-center gap-3 border-b px-4"
        >
          <Search className="text-muted" />
          <Input
            role="combobox"
            aria-expanded={shown.length > 0}
            aria-haspopup="menu"
            dir="auto"
            placeholder={t('Search tasks, conversations and commands')}
            className="h-13 w-full text-base outline-none"
          />
        </TextField>
        <Menu
          aria-label={t('Results')}
          autoFocus="first"
          className="max-h-[min(26rem,60dvh)] scroll-py-8 overflow-y-auto p-2 outline-none empty:hidden"
        >
          {shown.map(([group, entries]) => (
            <MenuSection key={group} id={group}>
              <Header className="px-2.5 pt-2 pb-1 text-xs font-medium text-muted">{group}</Header>
              {entries.map((entry) => (
                <MenuItem
                  key={entry.id}
                  id={entry.id}
                  icon={entry.icon ?? CornerDownRight}
                  keys={entry.keys}
                  onAction={() => choose(entry)}
                >
                  {entry.title}
                </MenuItem>
              ))}
            </MenuSection>
          ))}
        </Menu>
      </Autocomplete>
      <p role="status" className="p-8 text-center text-muted empty:p-0">
        {shown.length === 0 && (isSearching ? t('Searching…') : (error?.message ?? t('Nothing matches')))}
      </p>
    </Dialog>
  );
}
