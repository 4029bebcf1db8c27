import type { ReactNode } from 'react';
import { useSectionEdits, useSections } from '../../../data/tasks/sections.ts';
import { t } from '../../../ui/i18n.ts';
import { Picker } from '../../../ui/picker.tsx';
import { useToast } from '../../../ui/toast.tsx';

const none = 0;

interface SectionPickerProps {
  projectId: number;
  /** Omitted when several tasks are edited at once. */
  value?: number | null;
  onChange(sectionId: number | null): void;
  children: ReactNode;
}

export function SectionPicker({ projectId, value, onChange, children }: SectionPickerProps): ReactNode {
  const sections = useSections(projectId);
  const { add } = useSectionEdits();
  const toast = useToast();
  return (
    <Picker
      searchLabel={t('Find or create a section')}
      choices={[{ id: none, label: t('No section') }, ...sections.map(({ id, name }) => ({ id, label: name }))]}
      chosen={value === undefined ? [] : [value ?? none]}
      onChoose={(id) => onChange(id === none ? null : id)}
      onCreate={(name) => add(projectId, name).then(onChange, toast.error)}
    >
      {children}
    </Picker>
  );
}
