import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { optionClasses, Popover } from './popover.tsx';

export interface Option<Id extends string | number> {
  id: Id;
  label: string;
  icon?: ReactNode;
}

/** The list that a select or a combo box opens. A combo box supplies the options itself, filtered. */
export function OptionList<Id extends string | number>({ options }: { options?: readonly Option<Id>[] }): ReactNode {
  return (
    <Popover placement="bottom start" className="flex min-w-(--trigger-width) flex-col">
      <ListBox items={options} className="max-h-80 max-w-96 min-w-40 overflow-auto p-1 outline-none">
        {({ label, icon }) => (
          <ListBoxItem textValue={label} className={optionClasses}>
            {({ isSelected }) => (
              <>
                {icon}
                <span className="grow truncate">{label}</span>
                {isSelected && <Check className="text-accent" />}
              </>
            )}
          </ListBoxItem>
        )}
      </ListBox>
    </Popover>
  );
}
