import { Check, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Autocomplete, Input, Menu, MenuItem, MenuTrigger, TextField, useFilter } from 'react-aria-components';
import { t } from './i18n.ts';
import type { Option } from './option-list.tsx';
import { optionClasses, Popover } from './popover.tsx';

const maxShown = 100;

export interface Choice<Id extends string | number> extends Option<Id> {
  /** Tells choices of the same name apart. */
  note?: string;
}

interface PickerProps<Id extends string | number> {
  choices: readonly Choice<Id>[];
  chosen?: readonly Id[];
  onChoose(id: Id): void;
  /** Stays open, for choosing several. */
  isMultiple?: boolean;
  /** Adds a search field with this label. */
  searchLabel?: string;
  /** If set, the caller filters the choices. */
  onSearch?(text: string): void;
  /** If set, offers to create a typed name that is not among the choices. */
  onCreate?(name: string): void;
  onOpenChange?(isOpen: boolean): void;
  /** The button that opens it. */
  children: ReactNode;
}

/** A menu of values, which any button can open. */
export function Picker<Id extends string | number>({ children, onOpenChange, ...props }: PickerProps<Id>): ReactNode {
  return (
    <MenuTrigger onOpenChange={onOpenChange}>
      {children}
      <Popover placement="bottom start" className="flex flex-col">
        <Choices {...props} />
      </Popover>
    </MenuTrigger>
  );
}

function Choices<Id extends string | number>(props: Omit<PickerProps<Id>, 'children'>): ReactNode {
  const { choices, chosen = [], onChoose, isMultiple, searchLabel, onSearch, onCreate } = props;
  const { contains } = useFilter({ sensitivity: 'base' });
  const [text, setText] = useState('');
  const name = text.trim();
  const matching = onSearch ? choices : choices.filter(({ label }) => contains(label, name));
  const isNew = onCreate && name && !choices.some(({ label }) => label.toLowerCase() === name.toLowerCase());
  const creation = isNew
    ? [{ id: name, label: t('Create “{name}”', { name }), icon: <Plus className="text-muted" /> }]
    : [];
  const shown: Choice<string | number>[] = [...matching.slice(0, maxShown), ...creation];

  function type(typed: string): void {
    setText(typed);
    onSearch?.(typed.trim());
  }

  function choose(id: string | number): void {
    if (isNew && id === name) onCreate?.(name);
    else onChoose(id as Id);
    if (isMultiple) type('');
  }

  const menu = (
    <Menu
      selectionMode={isMultiple ? 'multiple' : 'single'}
      selectedKeys={chosen}
      escapeKeyBehavior="none"
      shouldCloseOnSelect={!isMultiple}
      renderEmptyState={() => (
        <p className="px-2.5 py-1.5 text-muted">{onCreate ? t('Type a name to create one') : t('Nothing matches')}</p>
      )}
      className="max-h-72 min-w-48 overflow-auto p-1 outline-none"
    >
      {shown.map(({ id, label, icon, note }) => (
        <MenuItem key={id} id={id} textValue={label} onAction={() => choose(id)} className={optionClasses}>
          {icon}
          <span className="grow truncate">
            <bdi>{label}</bdi>
          </span>
          {note && <span className="max-w-28 shrink-0 truncate text-xs text-muted">{note}</span>}
          {chosen.includes(id as Id) && <Check className="text-accent" />}
        </MenuItem>
      ))}
    </Menu>
  );
  if (!searchLabel) return menu;
  return (
    <div className="flex min-h-0 w-72 flex-col">
      <Autocomplete inputValue={text} onInputChange={type}>
        <TextField aria-label={searchLabel} autoFocus className="border-b">
          <Input
            dir="auto"
            placeholder={searchLabel}
            className="h-10 w-full px-3.5 text-base outline-none sm:text-sm"
          />
        </TextField>
        {menu}
      </Autocomplete>
    </div>
  );
}
