import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { ComboBox as AriaComboBox, Button, Group, Input } from 'react-aria-components';
import { FieldLayout, type FieldProps } from './field.tsx';
import { type Option, OptionList } from './option-list.tsx';

interface ComboBoxProps extends FieldProps {
  options: readonly Option<string>[];
  value: string | null;
  onChange(value: string): void;
}

/** A select for long lists, filtered by typing. */
export function ComboBox({ options, value, onChange, className, ...field }: ComboBoxProps): ReactNode {
  return (
    <AriaComboBox
      defaultItems={options}
      value={value}
      onChange={(id) => id !== null && id !== value && onChange(String(id))}
      className={className}
    >
      <FieldLayout {...field}>
        <Group className="field flex items-center py-0 pe-1">
          <Input className="w-full min-w-0 outline-none" onFocus={(event) => event.target.select()} />
          <Button className="cursor-pointer p-2 text-muted">
            <ChevronDown className="size-3.5" />
          </Button>
        </Group>
      </FieldLayout>
      <OptionList />
    </AriaComboBox>
  );
}
