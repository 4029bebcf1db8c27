import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { ChangeList } from '../history/change-list.tsx';
import { Comments } from './comments.tsx';

const tab =
  'cursor-pointer rounded-md px-2 text-[13px] leading-7 font-semibold text-muted data-hovered:text-ink data-selected:bg-hover data-selected:text-ink';

export function Activity({ task }: { task: Task }): ReactNode {
  return (
    <Tabs className="border-t pt-3">
      <TabList aria-label="Activity" className="-ms-2 mb-3 flex gap-1">
        <Tab id="comments" className={tab}>
          Comments
        </Tab>
        <Tab id="history" className={tab}>
          History
        </Tab>
      </TabList>
      <TabPanel id="comments">
        <Comments task={task} />
      </TabPanel>
      <TabPanel id="history">
        <ChangeList path={`/api/tasks/${task.id}/history`} spaceId={task.spaceId} />
      </TabPanel>
    </Tabs>
  );
}
