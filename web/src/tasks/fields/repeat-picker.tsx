import { Repeat, RepeatOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DialogTrigger } from 'react-aria-components';
import type { QuickAdd } from '../../../../core/src/api/schemas/quick-add.ts';
import type { Task, TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Popover } from '../../ui/popover.tsx';
import { nameRepeat } from '../wording.ts';
import { PhraseField } from './phrase-field.tsx';
import { Shortcut } from './shortcut.tsx';

const commonRules = [
  'FREQ=DAILY',
  'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR',
  'FREQ=WEEKLY',
  'FREQ=WEEKLY;INTERVAL=2',
  'FREQ=MONTHLY',
  'FREQ=YEARLY',
];

interface RepeatPickerProps {
  task: Task;
  onChange(patch: TaskPatch): void;
  children: ReactNode;
}

export function RepeatPicker({ task, onChange, children }: RepeatPickerProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  function choose(patch: TaskPatch): void {
    setOpen(false);
    onChange(patch);
  }

  /** The task keeps its own date, unless it has none or the phrase names a time. */
  function chooseReading({ repeat, repeatAfterCompletion, due }: QuickAdd): void {
    choose({ repeat, repeatAfterCompletion, ...((due?.includes('T') || !task.due) && { due }) });
  }

  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
      {children}
      <Popover aria-label="Repeat" placement="bottom start" className="w-72">
        <PhraseField
          label="Repeat in words"
          placeholder="Try “every 2nd monday”"
          describe={({ repeat, repeatAfterCompletion }) => repeat && nameRepeat(repeat, repeatAfterCompletion)}
          onSubmit={chooseReading}
        />
        <div className="p-1">
          {commonRules.map((repeat) => (
            <Shortcut key={repeat} label={nameRepeat(repeat)} icon={Repeat} onPress={() => choose({ repeat })} />
          ))}
          {task.repeat && (
            <Shortcut
              label="Stop repeating"
              icon={RepeatOff}
              onPress={() => choose({ repeat: null, repeatAfterCompletion: false })}
            />
          )}
        </div>
        {task.repeat && (
          <Checkbox
            isSelected={task.repeatAfterCompletion}
            onChange={(repeatAfterCompletion) => onChange({ repeatAfterCompletion })}
            className="border-t px-3.5 py-2.5"
          >
            Count from when it is completed
          </Checkbox>
        )}
      </Popover>
    </DialogTrigger>
  );
}
